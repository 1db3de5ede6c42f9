using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>Writes a live figure as HTML: a still picture, and what makes it move.</summary>
internal sealed class LiveWriter
{
    private const string Frame = "display:flex;flex-wrap:wrap;gap:.4em 1.4em;align-items:center;justify-content:center";
    private const string Column = "flex:1 1 17em;min-width:0;max-width:32em";
    private const string Whole =
        "font:14px/1.5 system-ui,sans-serif;font-variant-numeric:tabular-nums;max-width:60em;margin:.4em auto;"
        + "break-inside:avoid";

    private static readonly string Script = Scripts.Element("live.js");
    private static readonly Ink[] Inks = [Ink.Blue, Ink.Orange, Ink.Green, Ink.Purple, Ink.Red, Ink.Teal];

    private readonly LiveModel _model;
    private readonly LiveCycle _cycle;
    private readonly List<double[]> _reach;
    private readonly int _cursor;

    public LiveWriter(LiveModel model)
    {
        (_model, _cycle) = (model, new(model));
        _reach = _cycle.Reach();
        _cursor = model
            .Angles.Index()
            .MinBy(angle => (_cycle.Rows[angle.Index] is null, Math.Abs((angle.Item - model.Start).InRadians)))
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

    private static string RangeInput(double from, double to, double start, bool isStepped) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"<input type=\"range\" min=\"{from}\" max=\"{to}\" step=\"{(isStepped ? "1" : "any")}\" "
                + $"value=\"{start}\" style=\"display:none;width:100%;height:1.8em;margin:0;padding:0\">"
        );

    private string Figure(string attributes, bool withControls)
    {
        static string InColumn(string svg) => svg == "" ? "" : $"<div style=\"{Column}\">{svg}</div>";
        var drawing = _model.Shapes.IsEmpty ? "" : Drawing();
        var plots = string.Concat(_model.Plots.Select(plot => Plot(plot.Name, plot.Curves)));
        var readouts = _model.Readouts.Select(readout => Readout(readout.Name, readout.Formula, readout.Reading));
        var alarm = $"min-height:1.5em;text-align:center;font-weight:600;color:{Svg.Colour(Ink.Red)}";
        return $"<div class=\"crank-live\"{attributes} style=\"{Whole}\">"
            + $"<div style=\"text-align:center;font-weight:600\">{Html.Text(_model.Title)}</div>"
            + $"<div style=\"{Frame}\">{InColumn(drawing)}{InColumn(plots)}</div>"
            + $"<div style=\"{Frame};margin-top:.3em\">{string.Concat(readouts)}</div>"
            + $"<div role=\"status\" style=\"{alarm}\">{Html.Text(Trouble())}</div>"
            + $"<div style=\"{Frame}\">{string.Concat(Settings(withControls))}</div></div>";
    }

    private string Readout(string name, Expr formula, Reading reading) =>
        $"<span>{Html.Text(name)}: <b data-reading=\"{reading}\" data-place=\"{_cycle[formula]}\">"
        + $"{Shown(_cycle.Read(reading, formula, _cursor))}</b></span>";

    // The value of each slider and of the cursor. The controls stay hidden until the script has wired them.
    private IEnumerable<string> Settings(bool withControls)
    {
        string Setting(string name, string value, string input) =>
            $"<label style=\"flex:1 1 13em;max-width:26em;font-weight:400;margin:0\">{Html.Text(name)}: "
            + $"<b style=\"display:inline-block;min-width:3.8em\">{value}</b>{(withControls ? input : "")}</label>";

        foreach (var slider in _model.Sliders)
        {
            var input = RangeInput(slider.From, slider.To, slider.Start, isStepped: slider.Stops is not null);
            yield return Setting(slider.Name, Shown(slider.ValueAt(slider.Start)), input);
        }
        var cursor = RangeInput(0, _cycle.Rows.Length - 1, _cursor, isStepped: true);
        yield return Setting(_model.AngleName, Shown(_model.Angles[_cursor].InDegrees) + "°", cursor);
        if (withControls)
        {
            var buttons = Scripts.Button("Play", "min-width:5em") + Scripts.Button("Reset", "min-width:5em");
            yield return $"<span style=\"display:none;gap:.5em\">{buttons}</span>";
        }
    }

    private string Trouble() =>
        _cycle.Reason switch
        {
            null => "",
            var reason when Array.TrueForAll(_cycle.Rows, row => row is null) => $"It cannot be assembled: {reason}.",
            var reason => $"It cannot turn fully: {reason}.",
        };

    private string Drawing()
    {
        var points = _model.Shapes.SelectMany(shape => shape.Points).ToList();
        var (across, up) = (Extent(points.Select(point => point.X)), Extent(points.Select(point => point.Y)));
        var (low, high) = _model.Window ?? (new Vec2(across.Least, up.Least), new Vec2(across.Greatest, up.Greatest));
        var panel = LivePanel.Drawing(low, high, _cycle.Rows, _cursor);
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

    private string Plot(string name, (string Name, Expr Formula)[] curves)
    {
        var (least, greatest) = Extent(curves.Select(curve => curve.Formula));
        var panel = LivePanel.Plot(_model.Angles[0], _model.Angles[^1], least, greatest, _cycle.Rows, _cursor);
        var caption = Html.Text(name);
        foreach (var (i, curve) in curves.Index())
        {
            var ink = Inks[i % Inks.Length];
            int[] places = [_cycle[_model.Angle], _cycle[curve.Formula]];
            panel.Add(ShapeKind.Path, places, ink);
            panel.Add(i == 0 ? ShapeKind.Cursor : ShapeKind.Pin, places, ink);
            if (curve.Name != "")
            {
                var sample = $"<b style=\"color:{Svg.Colour(ink)}\">―</b>";
                caption += $" <span style=\"white-space:nowrap\">{sample} {Html.Text(curve.Name)}</span>";
            }
        }
        return $"<div style=\"font-size:13px;margin:.3em 0 0 13%\">{caption}</div>{panel.ToSvg(name, isPlot: true)}";
    }

    private (double Least, double Greatest) Extent(IEnumerable<Expr> formulas)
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
