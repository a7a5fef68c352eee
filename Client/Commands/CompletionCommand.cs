using System.CommandLine;

namespace WpMec.Client.Commands;

/// <summary>Each script asks <c>wpmec</c> itself for the words that fit, so it holds for every later release.</summary>
internal static class CompletionCommand
{
    private const string Description = """
        Print the script that completes commands, flags and parameters with Tab.

        Add the line for your shell to its start-up file:
          bash:        source <(wpmec completion bash)
          zsh:         source <(wpmec completion zsh)
          fish:        wpmec completion fish | source
          PowerShell:  wpmec completion powershell | Out-String | Invoke-Expression
        """;

    private const string Bash = """
        _wpmec() {
          local word=${COMP_WORDS[COMP_CWORD]} line=${COMP_LINE:0:COMP_POINT} found
          COMPREPLY=()
          while IFS= read -r found; do
            found=${found%$'\r'}
            [[ -n $found && $found == "$word"* && ($word == -* || $found != [-/]*) ]] && COMPREPLY+=("$found")
          done < <(wpmec "[suggest:${#line}]" "$line" 2>/dev/null)
          [[ ${#COMPREPLY[@]} == 1 && ${COMPREPLY[0]} == *= ]] && compopt -o nospace 2>/dev/null
          return 0
        }
        complete -o default -F _wpmec wpmec
        """;

    private const string Zsh = """
        (( $+functions[compdef] )) || { autoload -U compinit && compinit; }
        _wpmec() {
          local line="${words[1,CURRENT]}"
          local -a found=(${(f)"$(wpmec "[suggest:${#line}]" "$line" 2>/dev/null)"})
          [[ $PREFIX == -* ]] || found=(${found:#[-/]*})
          compadd -S '' -- ${(M)found:#*=} || compadd -- ${found:#*=} || _files
        }
        compdef _wpmec wpmec
        """;

    private const string Fish = """
        function __wpmec
          set -l line (commandline -cp)
          wpmec "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null | string match -v '/*'
        end
        complete -c wpmec -a '(__wpmec)'
        """;

    private const string PowerShell = """
        Register-ArgumentCompleter -Native -CommandName wpmec -ScriptBlock {
          param($word, $ast, $cursor)
          $length = $cursor - $ast.Extent.StartOffset
          wpmec "[suggest:$length]" "$ast".PadRight($length) 2>$null |
            Where-Object { $_.StartsWith($word) -and ($word.StartsWith('-') -or $_ -notmatch '^[-/]') }
        }
        """;

    private static readonly Dictionary<string, string> Scripts =
        new() { ["bash"] = Bash, ["zsh"] = Zsh, ["fish"] = Fish, ["powershell"] = PowerShell };

    public static Command Create()
    {
        Argument<string> shell = new Argument<string>("SHELL").AcceptOnlyFromAmong([.. Scripts.Keys]);
        Command command = new("completion", Description) { shell };
        command.SetAction(parsed => Console.Write(Scripts[parsed.GetRequiredValue(shell)].ReplaceLineEndings("\n") + "\n"));
        return command;
    }
}
