namespace CrankLib.Display;

/// <summary>The rows of keys and scale bars under a drawing. Lengths are in pixels.</summary>
internal sealed class SvgLegend(IEnumerable<Key> keys, double scale)
{
    private const double Margin = SketchLayout.Margin,
        RowHeight = 20,
        WidestRow = 636,
        LongestBar = 70;

    private readonly List<Entry> _entries = [.. keys.Select(key => EntryFor(key, scale))];

    /// <summary>The width that it asks for: one row if that fits a page, and at least its longest entry.</summary>
    public double Width
    {
        get
        {
            var row = Math.Min(WidestRow, _entries.Sum(entry => entry.Width) + 2 * Margin);
            return _entries.Select(entry => entry.Width + Margin).Append(row).Max();
        }
    }

    public (string Elements, double Height) Write(double width, double top)
    {
        var (x, y) = (Margin, top + RowHeight / 2);
        List<string> elements = [];
        foreach (var entry in _entries)
        {
            if (x + entry.Width > width + 1)
            {
                (x, y) = (Margin, y + RowHeight);
            }
            elements.Add(Write(entry, x, y));
            x += entry.Width;
        }
        return (string.Concat(elements), _entries.Count == 0 ? 0 : y + RowHeight * 0.7 - top);
    }

    private static string Write(Entry entry, double x, double y)
    {
        var colour = entry.Bar == 0 ? "none" : Svg.Colour(entry.Ink);
        var bar = $"M{Svg.Number(x)} {Svg.Number(y)}h{Svg.Number(entry.Bar)}";
        var ticks = entry.IsScale ? $"m0 -3v6m{Svg.Number(-entry.Bar)} 0v-6" : "";
        return $"<path stroke=\"{colour}\" stroke-width=\"1.8\" d=\"{bar}{ticks}\"/>"
            + $"<text fill=\"currentColor\" {Svg.Place((x + entry.Bar + 6, y + 4.5))}>{Svg.Text(entry.Text)}</text>";
    }

    private static Entry EntryFor(Key key, double scale)
    {
        if (key.Unit is not { } unit)
        {
            return new(key.Text, key.PerUnit == 0 ? 0 : 18, key.Ink, IsScale: false);
        }
        var amount = RoundAmount(atMost: LongestBar / (key.PerUnit * scale));
        var measure =
            unit == "m" && amount is < 1 and >= 1e-4
                ? $"{Plain.Number(amount * 1000)} mm"
                : $"{Plain.Number(amount)} {unit}";
        var text = key.Text == "" ? measure : $"{measure} {key.Text}";
        return new(text, amount * key.PerUnit * scale, key.Ink, IsScale: true);
    }

    // A power of ten times 5, 2 or 1.
    private static double RoundAmount(double atMost)
    {
        var decade = Math.Pow(10, Plain.Exponent(atMost));
        double[] larger = [5 * decade, 2 * decade];
        return larger.FirstOrDefault(amount => amount <= atMost, decade);
    }

    private sealed record Entry(string Text, double Bar, Ink Ink, bool IsScale)
    {
        public double Width => Bar + 26 + Text.Length * LabelText.WordSize * 0.55;
    }
}
