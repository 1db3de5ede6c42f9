using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>Writes a live figure as HTML: a still picture, and what live.js needs to redraw it.</summary>
internal sealed class LiveWriter
{
    private const string Row = "display:flex;flex-wrap:wrap;gap:0 1.4em;align-items:center;justify-content:center";
    private const string Grid =
        "display:grid;grid-template-columns:repeat(auto-fit,minmax(15em,1fr));gap:.2em 1.6em;align-items:end";

    // Its width is fixed, so that nothing beside it moves when it changes.
    private const string Number = "style=\"display:inline-block;min-width:3.6em\"";
    private const string Whole =
        "font:14px/1.5 system-ui,sans-serif;font-variant-numeric:tabular-nums;max-width:60em;margin:.4em auto;"
        + "break-inside:avoid";

    private static readonly string Script = Scripts.Element("live.js");

    private readonly LiveModel _model;
    private readonly LiveCycle _cycle;
    private readonly LiveStill _still;
    private readonly int _cursor;

    public LiveWriter(LiveModel model)
    {
        (_model, _cycle) = (model, new(model));
        _cursor = _cycle.OpeningStep();
        _still = new(model, _cycle, _cursor);
    }

    private string Panels => field ??= WritePanels();

    public string Still() => Figure("", withControls: false);

    public string Live()
    {
        var data = JsonSerializer.Serialize(
            new
            {
                from = _model.Angles[0].InDegrees,
                to = _model.Angles[^1].InDegrees,
                scale = _model.SlidingDrive?.Shown(Numerics.Angle.Degrees(1)),
                unit = _model.Suffix,
                jam = _model.Jam,
                isBackwards = _model.IsBackwards,
                isWide = _still.IsWide,
                corners = _model.Window?.Select(corner => new[] { corner.X, corner.Y }),
                stops = _model.Sliders.Select(slider => slider.Stops),
                columns = _model.Columns.Select(column => new { slider = column.Slider, rows = column.Rows }),
                conditions = _model.Conditions.Select(condition => new
                {
                    place = _cycle[condition.Margin],
                    reason = condition.Otherwise,
                }),
                shapes = _model.Shapes.Select(ForScript),
                plots = _model.Plots.Select(plot => plot.Curves.Select(ForScript)),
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

    private static string RangeInput(double from, double to, double start, bool isStepped) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"<input type=\"range\" min=\"{from}\" max=\"{to}\" step=\"{(isStepped ? "1" : "any")}\" "
                + $"value=\"{start}\" style=\"display:none;width:100%;height:1.5em;margin:0;padding:0\">"
        );

    // A picture under its caption, which has a sample of each curve that has a name.
    private string Panel(string caption, IEnumerable<LiveModel.Shape> shapes, string width, string mark, string svg)
    {
        var keys = shapes
            .Where(shape => shape.Name != "")
            .Select(curve =>
                $" <span style=\"white-space:nowrap;margin-left:.5em\"><b style=\"color:{Svg.Colour(curve.Ink)}\">―</b> "
                + $"{Html.Text(curve.Name)}</span>"
            );
        return $"<div style=\"flex:1 1 {width};min-width:0;text-align:center\">{Html.Text(caption)}"
            + $"{string.Concat(keys.Distinct())}<div role=\"img\" aria-label=\"{Html.Attribute(_model.Title)}\" {mark}>"
            + $"{svg}</div></div>";
    }

    private object ForScript(LiveModel.Shape shape) =>
        new
        {
            kind = shape.Kind.ToString(),
            isLink = shape.IsLink,
            points = shape.Points.Select(point => new[] { _cycle[point.X], _cycle[point.Y] }),
            colour = Svg.Colour(shape.Ink),
            stroke = shape.Pen switch
            {
                Pen.Thick => "stroke-width='4'",
                Pen.Normal => "stroke-width='2'",
                Pen.Dashed => "stroke-dasharray='5 4'",
                _ => "",
            },
            label = Svg.Text(shape.Label),
            half = new LabelText(shape.Label).Half.X,
        };

    private string Figure(string attributes, bool withControls)
    {
        var readouts = _model.Readouts.Select(readout => Readout(readout.Name, readout.Formula, readout.Reading));
        return $"<div class=\"crank-live\"{attributes} style=\"{Whole}\">"
            + $"<div style=\"text-align:center;font-weight:600\">{Html.Text(_model.Title)}</div>{Panels}"
            + $"<div style=\"{Row};margin-top:.3em\">{string.Concat(readouts)}</div>"
            + "<div style=\"min-height:1.5em;text-align:center\">"
            + $"<b role=\"status\" style=\"color:{Svg.Colour(Ink.Red)}\">{Html.Text(Trouble())}</b>"
            + "<small data-pale=\"\" hidden=\"\">The pale curves are for the starting values.</small></div>"
            + $"<div style=\"{Grid}\">{string.Concat(Settings(withControls))}</div></div>";
    }

    private string WritePanels()
    {
        var width = _still.IsWide ? "100%" : "21em";
        var drawing = _model.Shapes.IsEmpty ? "" : Panel("", _model.Shapes, width, "data-drawing", _still.Drawing());
        var plots = _model.Plots.Select(
            (plot, i) => Panel(plot.Name, plot.Curves, "16em", $"data-plot=\"{i}\"", _still.Plot(plot.Curves))
        );
        var column = $"<div style=\"{Row};align-items:end;flex:1 1 16em;min-width:0\">{string.Concat(plots)}</div>";
        return $"<div style=\"{Row}\">{drawing}{(_model.Plots.IsEmpty ? "" : column)}</div>";
    }

    private string Readout(string name, Expr formula, Reading reading) =>
        $"<span>{Html.Text(name)}: <b data-reading=\"{reading}\" data-place=\"{_cycle[formula]}\" "
        + $"{Number}>{LiveCycle.Shown(_cycle.Read(reading, formula, _cursor))}</b></span>";

    // The value of each slider and of the cursor. The controls stay hidden until the script has wired them.
    private IEnumerable<string> Settings(bool withControls)
    {
        string Setting(string name, string value, string input) =>
            $"<label style=\"font-weight:400;margin:0\">{Html.Text(name)}: <b {Number}>{value}</b>"
            + $"{(withControls ? input : "")}</label>";

        foreach (var slider in _model.Sliders)
        {
            var input = RangeInput(slider.From, slider.To, slider.Start, isStepped: slider.Stops is not null);
            yield return Setting(slider.Name, LiveCycle.Shown(slider.ValueAt(slider.Start)), input);
        }
        var cursor = RangeInput(0, LiveModel.Steps, _cursor, isStepped: true);
        yield return Setting(_model.AngleName, LiveCycle.Shown(_model.Shown(_cursor)) + _model.Suffix, cursor);
        if (withControls)
        {
            var buttons = Scripts.Button("Play", "flex:1") + Scripts.Button("Reset", "flex:1");
            yield return $"<span style=\"display:none;gap:.5em\">{buttons}</span>";
        }
    }

    private string Trouble() =>
        _cycle.Reason switch
        {
            null => "",
            var reason when Array.TrueForAll(_cycle.Rows, row => row is null) =>
                $"The links cannot be assembled: {reason}.",
            var reason => $"{_model.Jam}: {reason}.",
        };
}
