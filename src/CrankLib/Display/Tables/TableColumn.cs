using System.Globalization;
using System.Text.RegularExpressions;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>How many digits a table shows. Fixed decimals win where they are given.</summary>
internal readonly record struct NumberStyle(int Digits, int? Decimals);

/// <summary>Writes the cells of one column, choosing the decimals that its numbers share.</summary>
internal sealed partial class TableColumn
{
    private readonly int _digits;
    private readonly int? _decimals;

    public TableColumn(object header, object?[] cells, NumberStyle style)
    {
        (Header, Cells, _digits) = (header, cells, style.Digits);
        IsNumeric = cells.Any(IsNumber) && cells.Count(IsNumber) * 2 >= cells.Count(cell => cell is not null);
        _decimals = style.Decimals
            ?? SharedDecimals([.. cells.SelectMany(RealsOf).Where(double.IsFinite).Select(Math.Abs)]);
    }

    public object Header { get; }

    public object?[] Cells { get; }

    public bool IsNumeric { get; }

    public string ToText(object? cell) =>
        cell switch
        {
            null => "",
            double or float => Number(RealsOf(cell)[0]),
            Vec2 vector => $"({Number(vector.X)}, {Number(vector.Y)})",
            bool yes => yes ? "yes" : "no",
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    public string ToHtml(object? cell) =>
        cell switch
        {
            IHtml html => html.ToHtml(),
            ILatex formula => Html.Math(@"\displaystyle " + formula.ToLatex()),
            _ when IsNumber(cell) => Exponent().Replace(ToText(cell), "×10<sup>$1</sup>").Replace('-', '−'),
            _ => Html.Text(ToText(cell)),
        };

    private static bool IsNumber(object? cell) => cell is double or float or decimal or int or long or Angle or Vec2;

    private static double[] RealsOf(object? cell) =>
        cell switch
        {
            double real => [real],
            float real => [real],
            Vec2 vector => [vector.X, vector.Y],
            _ => [],
        };

    // Null where sizes differ so much that shared decimals would hide the small numbers.
    private int? SharedDecimals(double[] sizes)
    {
        var largest = sizes.DefaultIfEmpty().Max();
        // In a sweep, what is left of an exact zero should print as zero. Beside one or two numbers it is a residual,
        // and is shown.
        var noise = sizes.Count(size => size > largest * 1e-12) >= 3 ? largest * 1e-12 : 0;
        if (
            largest is < 1e-3 or >= 1e9
            || sizes.Any(size => size > noise && size < largest * Math.Pow(10, -_digits / 2))
        )
        {
            return null;
        }
        var most = Math.Clamp(_digits - 1 - Plain.Exponent(largest), 0, 15);
        return Enumerable
            .Range(0, most + 1)
            .First(count => sizes.All(size => Math.Round(size, count) == Math.Round(size, most)));
    }

    private string Number(double value)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "undefined"
                : value > 0 ? "∞"
                : "-∞";
        }
        var size = Math.Abs(value);
        var format =
            _decimals is { } count ? $"F{count}"
            : size is > 0 and < 1e-4 or >= 1e9 ? $"0.{new string('#', _digits - 1)}e0"
            : size >= Math.Pow(10, _digits) - 0.5 ? "F0"
            : $"G{_digits}";
        var text = value.ToString(format, CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyExcept("-0.") ? text : text.TrimStart('-');
    }

    [GeneratedRegex(@"e(-?\d+)")]
    private static partial Regex Exponent();
}
