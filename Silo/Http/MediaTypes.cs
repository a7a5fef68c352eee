namespace WpMec.Silo.Http;

internal static class MediaTypes
{
    public const string Binary = "application/octet-stream";
    public const string Json = "application/json";
    public const string Svg = "image/svg+xml";
    public const string Zip = "application/zip";

    public static string Of(string fileName) => Path.GetExtension(fileName) switch
    {
        ".css" => "text/css; charset=utf-8",
        ".csv" => "text/csv; charset=utf-8",
        ".geojson" => "application/geo+json",
        ".html" => "text/html; charset=utf-8",
        ".js" => "text/javascript; charset=utf-8",
        ".json" => Json,
        ".parquet" => "application/vnd.apache.parquet",
        ".svg" => Svg,
        _ => Binary,
    };
}
