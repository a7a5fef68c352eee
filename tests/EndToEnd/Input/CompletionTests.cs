namespace WpMec.EndToEnd.Input;

public sealed class CompletionTests
{
    [Theory]
    [InlineData("wpmec par", "parameters")]
    [InlineData("wpmec run --dr", "--dry-run")]
    [InlineData("wpmec run --set d_2", "d_20=")]
    [InlineData("wpmec run --set shad", "shadowing=")]
    [InlineData("wpmec solve --objective m", "max_min")]
    [InlineData("wpmec run ", "")]
    public async Task Bash_completes(string line, string expected)
    {
        const string Script = """
            wpmec() { "$0" "$@"; }
            source <(wpmec completion bash)
            COMP_LINE=$1 COMP_POINT=${#1} COMP_CWORD=0 COMP_WORDS=("${1##* }")
            _wpmec
            echo "${COMPREPLY[*]}"
            """;
        using Wpmec bash = Wpmec.Start(["-c", Script, Wpmec.Executable, line], program: "bash");

        Assert.Equal(expected, (await bash.ExitAsync()).Succeeded().Output.Trim());
    }
}
