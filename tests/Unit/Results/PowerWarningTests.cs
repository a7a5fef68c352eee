using WpMec.Support;

namespace WpMec.Unit.Results;

public sealed class PowerWarningTests : IDisposable
{
    private const string Loud = "parameters: {n0: 1e-6, p0: 3000, bandwidth: 1 MHz}\ncolumns: [wscr]\n";

    private readonly TempDirectory directory = new();

    public void Dispose() => directory.Dispose();

    [Theory]
    [InlineData("sweep: {d_20: [5, 10]}", false)]
    [InlineData(Loud, true)]
    [InlineData(Loud + "fading: {model: rayleigh, samples: 64}", true)]
    [InlineData(Loud + "sweep: {p_max: [1, 2, 3, 4, 5, 6, 7, 8, 9]}", false)]
    [InlineData(Loud + "sweep: {p_max: [1, none, 3, 4, 5, 6, 7, 8, 9]}", true)]
    public async Task Only_high_power_without_a_cap_is_warned_of(string yaml, bool expected)
    {
        await new InProcessSweep(yaml, directory).ExportAsync();

        Assert.Equal(expected ? 1 : 0, Warnings());
    }

    [Fact]
    public async Task An_extended_sweep_keeps_the_warning_of_its_earlier_points()
    {
        const string Grid = "parameters: {n0: 1e-6, bandwidth: 1 MHz}\nsweep:\n  p0: ";
        await new InProcessSweep(Grid + "[3000]", directory).ExportAsync();
        await new InProcessSweep(Grid + "[0, 3000]", directory).ExportAsync();

        Assert.Equal(1, Warnings());
    }

    private int Warnings() => File.ReadAllText(directory["report.html"]).Split("Set p_max").Length - 1;
}
