using WpMec.Formats.Output.Plots.Drawing;
using WpMec.Formats.Output.Plots.Font;
using WpMec.Formats.Output.Plots.Layers;

namespace WpMec.Formats.Output.Plots;

/// <summary>The key to all of a figure's charts, in centred rows above them, where it hides no data.</summary>
internal sealed class Legend
{
    private const float TextSize = 13, RowHeight = 20, KeyWidth = 32, KeyGap = 6, EntryGap = 18;

    private readonly List<List<Layer>> rows = [];
    private readonly float width;

    public Legend(IEnumerable<Chart> charts, float width)
    {
        this.width = width;
        HashSet<string> seen = [];
        foreach (Layer layer in charts.SelectMany(chart => chart.Layers))
        {
            if (layer.Label is null || !seen.Add(layer.Label))
            {
                continue;
            }

            if (rows.Count == 0 || RowWidth(rows[^1]) + EntryWidth(layer) > width)
            {
                rows.Add([]);
            }

            rows[^1].Add(layer);
        }
    }

    public float Height => rows.Count == 0 ? 0 : (rows.Count * RowHeight) + 4;

    public void Draw(Canvas canvas)
    {
        float middle = 14;
        foreach (List<Layer> row in rows)
        {
            float left = (width - RowWidth(row) + EntryGap) / 2;
            foreach (Layer layer in row)
            {
                layer.DrawKey(canvas, new(left, middle - 6, left + KeyWidth, middle + 6));
                canvas.Text(layer.Label!, new(left + KeyWidth + KeyGap, middle + 4.5f), new(TextSize, Anchor.Start));
                left += EntryWidth(layer);
            }

            middle += RowHeight;
        }
    }

    private static float EntryWidth(Layer layer) => KeyWidth + KeyGap + PlotFont.Width(layer.Label!, TextSize) + EntryGap;

    private static float RowWidth(List<Layer> row) => row.Sum(EntryWidth);
}
