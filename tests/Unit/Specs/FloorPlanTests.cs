using System.Text;
using WpMec.Formats.Input;
using WpMec.Formats.Input.Specs;
using WpMec.Planning.Sites;
using WpMec.Support;
using WpMec.Unit.Input;

namespace WpMec.Unit.Specs;

public sealed class FloorPlanTests : IDisposable
{
    private const string Metres = "devices: [[0, 0]]\n";
    private const string Degrees = "devices: [{lat: 42.5, lon: -71.1}]\n";
    private const string Svg = "<svg xmlns='http://www.w3.org/2000/svg'";

    private readonly TempDirectory directory = new();

    /// <summary>Each is shown as 40 by 20 pixels.</summary>
    public static TheoryData<string> Files => ["plan.png", "plan.jpg", "turned.jpg", "plan.svg"];

    public void Dispose() => directory.Dispose();

    [Theory]
    [InlineData("plan.png", "image/png", "width: 10 m, origin: [-1, 2]")]
    [InlineData("plan.jpg", "image/jpeg", "scale: 25 cm, origin: {x: -1, y: 2}")]
    [InlineData("turned.jpg", "image/jpeg", "height: 5, origin: [-100 cm, 2]")]
    [InlineData("plan.svg", "image/svg+xml", "scale: 0.25, origin: [-1, 2]")]
    public void An_image_covers_its_rectangle_and_is_stored_as_data(string file, string mediaType, string settings)
    {
        SiteSpec site = Read(Image(file), settings);

        Assert.Equal(new(mediaType, Image(file), -1, 2, 10, 5), site.FloorPlan);
        Assert.Equal(site.FloorPlan, SiteReader.ReadText(SiteWriter.ToJson(site), "stored").FloorPlan);
    }

    [Fact]
    public void Its_corner_may_be_in_degrees() => Assert.Equal(
        -111.08, Read(Image("plan.png"), "width: 9, origin: {lat: 42.499, lon: -71.1}", Degrees).FloorPlan!.Y, 0.01);

    [Theory]
    [MemberData(nameof(Files))]
    public void An_image_that_is_cut_anywhere_is_refused(string file)
    {
        byte[] whole = Image(file);

        Assert.All(Enumerable.Range(0, whole.Length), length => Assert.Contains("plan.img", Refusal(whole[..length])));
    }

    [Theory]
    [InlineData("%PDF-1.7", "not a PNG, JPEG or SVG")]
    [InlineData("<html/>", "not an SVG")]
    [InlineData(Svg + " width='100%'/>", "has no size")]
    [InlineData(Svg + " viewBox='0 0 0 5'/>", "shows nothing")]
    [InlineData("<!DOCTYPE svg [<!ENTITY a SYSTEM 'site.yaml'>]>\n" + Svg + " viewBox='0 0 5 5'>&a;</svg>", "line 2: the SVG")]
    public void A_bad_image_is_named(string text, string cause) => Assert.Contains(cause, Refusal(Encoding.UTF8.GetBytes(text)));

    [Theory]
    [InlineData("origin: [0, 0]", "give its 'width'")]
    [InlineData("width: 5, scale: 1", "not both")]
    [InlineData("width: 0", "out of range")]
    [InlineData("width: 5, origin: 3", "lower left corner")]
    [InlineData("width: 5, origin: {lat: 1, lon: 2}", "has no origin")]
    [InlineData("width: 5", "the site is in degrees", Degrees)]
    public void A_bad_setting_is_named(string settings, string cause, string devices = Metres) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read(Image("plan.png"), settings, devices)).Message);

    [Fact]
    public void An_image_past_a_limit_is_refused()
    {
        byte[] huge = Image("plan.jpg");
        huge.AsSpan(huge.AsSpan().IndexOf<byte>([0xFF, 0xC0]) + 5, 4).Fill(0x7F);

        Assert.Contains("32639 by 32639 pixels", Refusal(huge));
        Assert.Contains("limit of 20 MB", Refusal(new byte[InputLimits.ImageBytes + 1]));
    }

    [Fact]
    public void A_stored_plan_may_take_another_floor_plan_but_no_other_walls()
    {
        SiteSpec site = Read(Image("plan.png"));
        SpecChange To(SiteSpec other) => SiteChange.Between(SiteWriter.ToJson(site), SiteWriter.ToJson(other));

        Assert.True(To(Read(Image("plan.jpg"))) is { IsSame: false, Refused: [] });
        Assert.True(To(site with { FloorPlan = null }) is { IsSame: false, Refused: [] });
        Assert.Equal("walls", Assert.Single(To(site with { Walls = [new(0, 0, 1, 1, 3)] }).Refused).Path);
    }

    [Theory]
    [MemberData(nameof(Files))]
    public Task Any_bytes_give_an_image_or_an_input_error(string file) =>
        Mutations.AssertSurvivesAsync(Image(file), bytes => Read(bytes));

    private static byte[] Image(string file) => File.ReadAllBytes(Repository.File("tests/reference/images/" + file));

    private string Refusal(byte[] image) => Assert.Throws<InputException>(() => Read(image)).Message;

    private SiteSpec Read(byte[] image, string settings = "width: 10", string devices = Metres)
    {
        File.WriteAllBytes(directory["plan.img"], image);
        string site = $"{devices}edge_servers: []\nenergy_nodes: []\nfloor_plan: {{file: plan.img, {settings}}}";
        return SiteReader.ReadFile(directory.Write("site.yaml", site), new());
    }
}
