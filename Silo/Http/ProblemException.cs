namespace WpMec.Silo.Http;

/// <summary>Ends a request with a status code. The message is for the user.</summary>
internal sealed class ProblemException(int status, string message) : Exception(message)
{
    public int Status => status;
}
