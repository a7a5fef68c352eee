namespace WpMec.Formats.Input.Images;

/// <summary>What an image file is, and its size in pixels as a browser shows it. Its pixels are never decoded.</summary>
internal sealed record Picture(string MediaType, double Width, double Height)
{
    /// <exception cref="InputException">It is not a whole PNG, JPEG or SVG file of a fit size.</exception>
    public static Picture Check(byte[] bytes, Place place)
    {
        if (bytes.Length > InputLimits.ImageBytes)
        {
            throw place.Error($"the image is larger than the limit of {InputLimits.InMegabytes(InputLimits.ImageBytes)}.");
        }

        bool isMarkup = bytes.Take(1000).FirstOrDefault(part => part is > (byte)' ' and < 0x80) == '<';
        (Picture picture, bool isRaster) = bytes switch
        {
            [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A, ..] => (PngFile.Check(bytes, place), true),
            [0xFF, 0xD8, 0xFF, ..] => (JpegFile.Check(bytes, place), true),
            _ when isMarkup => (SvgFile.Check(bytes, place), false),
            _ => throw place.Error("this is not a PNG, JPEG or SVG image. Export the floor plan as one of those."),
        };
        string size = $"the image is {Wording.Number(picture.Width)} by {Wording.Number(picture.Height)} pixels";
        return !(picture.Width > 0 && picture.Height > 0) ? throw place.Error($"{size}, so it shows nothing.")
            : isRaster && picture.Width * picture.Height > InputLimits.ImagePixels
                ? throw place.Error($"{size}, more than the limit of {Wording.Count(InputLimits.ImagePixels)} in all.")
            : picture;
    }
}
