// The least that a .NET program takes: what the start of wpmec solve is measured against.
return 0;
