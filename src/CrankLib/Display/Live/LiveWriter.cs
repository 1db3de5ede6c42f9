using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using CrankLib.Numerics;

namespace CrankLib.Display;

/// <summary>Writes a live figure as HTML: a still picture, and what makes it move.</summary>
internal sealed class LiveWriter
{
    private const string Frame = "display:flex;flex-wrap:wrap;gap:.4em 1.4em;align-items:center;justify-content:center";
    private const string Column = "flex:1 1 17em;min-width:0;max-width:32em";
    private const string Button =
        "font:inherit;color:inherit;background:#8882;border:1px solid #8888;border-radius:4px;min-width:5em;padding:.3em;cursor:pointer";

    private static readonly string Script = Scripts.Element("live.js");
    private static readonly Ink[] Inks = [Ink.Blue, Ink.Orange, Ink.Green, Ink.Purple, Ink.Red, Ink.Teal];

    private readonly LiveModel _model;
    private readonly LiveCycle _cycle;
    private readonly double[]?[] _rows;
    private readonly string? _reason;
    private readonly List<double[]> _reach;
    private readonly int _cursor;

    public LiveWriter(LiveModel model)
    {
        (_model, _cycle) = (model, new(model));
        (_rows, _reason) = _cycle.At(model.Sliders.ConvertAll(slider => slider.Start));
        _reach = _cycle.Reach();
        _cursor = model
            .Angles.Index()
            .MinBy(angle => (_rows[angle.Index] is null, Math.Abs((angle.Item - model.Start).InRadians)))
            .Index;
    }

    public string Still() => Figure("", withControls: false);

    public string Live()
    {
        var data = JsonSerializer.Serialize(
            new
            {
                from = _model.Angles[0].InDegrees,
                to = _model.Angles[^1].InDegrees,
                stops = _model.Sliders.Select(slider => slider.Stops),
                columns = _model.Columns.Select(column => new { slider = column.Slider, rows = column.Rows }),
                conditions = _model.Conditions.Select(condition => new
                {
                    place = _cycle[condition.Margin],
                    reason = condition.Otherwise,
                }),
            }
        );
        // The figure finds its formulas by their hash, so the same one can stand twice on a page.
        var code = _cycle.Routine.ToJavaScript();
        var key = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(code)))[..12];
        return "<div>"
            + Figure($" data-formulas=\"{key}\" data-figure=\"{Html.Attribute(data)}\"", withControls: true)
            + "<style>@media print{.crank-live :is(input,button){display:none!important}}</style>"
            + $"<script>(window.crankFormulas??={{}})[\"{key}\"]={code}</script>{Script}</div>";
    }

    private static string Shown(double value) =>
        double.IsFinite(value) ? Plain.Number(Math.Abs(value) < 1e-12 ? 0 : value, 4).Replace('-', '−') : "—";

    private static string Control(
        string name,
        string value,
        double from,
        double to,
        double start,
        string step,
        bool withControls
    )
    {
        var input = string.Create(
            CultureInfo.InvariantCulture,
            $"<input type=\"range\" min=\"{from}\" max=\"{to}\" step=\"{step}\" value=\"{start}\" style=\"display:none;width:100%;height:1.8em;margin:0;padding:0\">"
        );
        return $"<label style=\"flex:1 1 13em;max-width:26em;font-weight:400;margin:0\">{Html.Text(name)}: <b style=\"display:inline-block;min-width:3.8em\">{value}</b>{(withControls ? input : "")}</label>";
    }

    private string Figure(string attributes, bool withControls)
    {
        var drawing = _model.Shapes.IsEmpty ? "" : $"<div style=\"{Column}\">{Drawing()}</div>";
        var plots = _model.Plots.IsEmpty
            ? ""
            : $"<div style=\"{Column}\">{string.Concat(_model.Plots.Select(plot => Plot(plot.Name, plot.Curves)))}</div>";
        var readouts = _model.Readouts.Select(readout =>
            $"<span>{Html.Text(readout.Name)}: <b data-reading=\"{readout.Reading}\" data-place=\"{_cycle[readout.Formula]}\">"
            + $"{Shown(LiveCycle.Read(readout.Reading, _rows, _cycle[readout.Formula], _cursor))}</b></span>"
        );
        var sliders = _model
            .Sliders.Select(slider =>
                Control(
                    slider.Name,
                    Shown(slider.ValueAt(slider.Start)),
                    slider.From,
                    slider.To,
                    slider.Start,
                    slider.Stops is null ? "any" : "1",
                    withControls
                )
            )
            .Append(
                Control(
                    _model.AngleName,
                    Shown(_model.Angles[_cursor].InDegrees) + "°",
                    0,
                    _rows.Length - 1,
                    _cursor,
                    "1",
                    withControls
                )
            );
        var buttons =
            $"<span style=\"display:none;gap:.5em\"><button type=\"button\" style=\"{Button}\">Play</button><button type=\"button\" style=\"{Button}\">Reset</button></span>";
        return $"<div class=\"crank-live\"{attributes} style=\"font:14px/1.5 system-ui,sans-serif;font-variant-numeric:tabular-nums;max-width:60em;margin:.4em auto;break-inside:avoid\">"
            + $"<div style=\"text-align:center;font-weight:600\">{Html.Text(_model.Title)}</div><div style=\"{Frame}\">{drawing}{plots}</div>"
            + $"<div style=\"{Frame};margin-top:.3em\">{string.Concat(readouts)}</div>"
            + $"<div role=\"status\" style=\"min-height:1.5em;text-align:center;font-weight:600;color:{SvgWriter.Colour(Ink.Red)}\">{Html.Text(Trouble())}</div>"
            + $"<div style=\"{Frame}\">{string.Concat(sliders)}{(withControls ? buttons : "")}</div></div>";
    }

    private string Trouble() =>
        _reason is null ? ""
        : Array.TrueForAll(_rows, row => row is null) ? $"It cannot be assembled: {_reason}."
        : $"It cannot turn fully: {_reason}.";

    private string Drawing()
    {
        var points = _model.Shapes.SelectMany(shape => shape.Points).ToList();
        var (across, up) = (Extent(points.Select(point => point.X)), Extent(points.Select(point => point.Y)));
        var (low, high) = _model.Window ?? (new Vec2(across.Least, up.Least), new Vec2(across.Greatest, up.Greatest));
        var panel = LivePanel.Drawing(low, high, _rows, _cursor);
        foreach (var shape in _model.Shapes)
        {
            panel.Add(
                shape.Kind,
                [.. shape.Points.SelectMany(point => point.Entries).Select(entry => _cycle[entry])],
                shape.Ink,
                shape.Pen,
                shape.Label
            );
        }
        return panel.ToSvg(_model.Title, isPlot: false);
    }

    private string Plot(string name, (string Name, Symbolic.Expr Formula)[] curves)
    {
        var (least, greatest) = Extent(curves.Select(curve => curve.Formula));
        var panel = LivePanel.Plot(_model.Angles[0], _model.Angles[^1], least, greatest, _rows, _cursor);
        var caption = new StringBuilder(Html.Text(name));
        foreach (var (i, curve) in curves.Index())
        {
            var ink = Inks[i % Inks.Length];
            int[] places = [_cycle[_model.Angle], _cycle[curve.Formula]];
            panel.Add("path", places, ink);
            panel.Add(i == 0 ? "cursor" : "pin", places, ink);
            caption.Append(
                curve.Name == ""
                    ? ""
                    : $" <span style=\"white-space:nowrap\"><b style=\"color:{SvgWriter.Colour(ink)}\">―</b> {Html.Text(curve.Name)}</span>"
            );
        }
        return $"<div style=\"font-size:13px;margin:.3em 0 0 13%\">{caption}</div>{panel.ToSvg(name, isPlot: true)}";
    }

    private (double Least, double Greatest) Extent(IEnumerable<Symbolic.Expr> formulas)
    {
        var places = formulas.Select(formula => _cycle[formula]).Distinct().ToList();
        var values = _reach
            .SelectMany(row => places.Select(place => row[place]))
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .ToList();
        return (values.Min(), values.Max());
    }
}
