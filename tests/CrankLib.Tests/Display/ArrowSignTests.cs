using System.Net;
using System.Text.RegularExpressions;
using CrankLib.Display;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Tests.Kinematics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Display;

/// <summary>Reads the arrows off the finished drawings, and sets them beside the printed equations.</summary>
public class ArrowSignTests
{
    public static TheoryData<string, int> Machines =>
        [
            .. from name in new[]
            {
                "conveyor",
                "shaper",
                "press",
                "boom",
                "rubbing",
                "random 1",
                "random 2",
                "random 5",
            }
            from way in new[] { 1, -1 }
            select (name, way),
        ];

    [Theory]
    [MemberData(nameof(Machines))]
    public void Every_drawn_arrow_and_sense_agrees_with_the_sign_in_its_equation(string name, int way)
    {
        var mechanism = name switch
        {
            "conveyor" => Case("reports/conveyor"),
            "rubbing" => Example("shaper").Friction(Friction.InPins(0.05, 0.02)).Friction(Friction.InGuides(0.1)),
            "shaper" or "press" or "boom" => Example(name),
            _ => Samples.Random(name[^1] - '0'),
        };
        var hasCrank = !mechanism.DriveSlides;
        mechanism = hasCrank ? mechanism.Drive(mechanism.Input.Link, 70 * way) : mechanism;
        var poses = hasCrank
            ? mechanism.Inputs(7)[1..^1].Select(mechanism.At)
            : mechanism.Travels(7)[1..^1].Select(travel => mechanism.AtTravel(travel, 0.05 * way, 0));
        foreach (var pose in poses)
        {
            var solution = new ModelSolution(pose);
            var printed = new Examiner(
                solution.Positions(),
                solution.Velocities(),
                solution.Accelerations(),
                solution.Forces(),
                solution.Lever()
            ).Printed;

            var lever = new Reading(solution.Lever().Drawings.Values.Single(), printed);
            Assert.NotEqual(0, lever.CompareMoments(solution.Lever().ToHtml(), $"{pose}"));

            var sections = solution
                .Forces()
                .ToHtml()
                .Split("<h3>")
                .Where(html => html.Contains("free-body", StringComparison.Ordinal))
                .ToList();
            Assert.Equal(mechanism.Structure.Groups.Count + (hasCrank ? 1 : 0), sections.Count);
            foreach (var html in sections)
            {
                var figures = Regex
                    .Matches(html, @"<b>Figure (6\.\d+)")
                    .Select(number => solution.Forces().Drawings[number.Groups[1].Value])
                    .ToList();
                var body = new Reading(figures[0], printed);
                body.CompareMoments(html, $"{pose}");
                body.CompareProjections(html, $"{pose}");
                body.AssertEquilibrium($"{pose}");
                Assert.All(figures.Skip(1), polygon => new Reading(polygon, printed).AssertSameDirections(body));
            }
        }
    }

    [Fact]
    public void A_reversed_sign_is_found()
    {
        var solution = new ModelSolution(Case("reports/conveyor").At(120.Degrees()));
        var printed = new Examiner(
            solution.Positions(),
            solution.Velocities(),
            solution.Accelerations(),
            solution.Forces(),
            solution.Lever()
        ).Printed;
        var lever = new Reading(solution.Lever().Drawings.Values.Single(), printed);

        // The coupler's couple is clockwise, and so is the coupler: on the lever its pair turns counter-clockwise.
        var html = solution.Lever().ToHtml();
        Assert.Equal(12, lever.CompareMoments(html, ""));
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() =>
            lever.CompareMoments(html.Replace("+ F_{2}^{c}", "- F_{2}^{c}", StringComparison.Ordinal), "")
        );
    }

    [Fact]
    public void A_force_polygon_has_the_total_and_the_inner_reactions_to_scale()
    {
        var pose = Case("reports/conveyor").At(120.Degrees());
        var polygon = new ModelSolution(pose).Forces().Drawings["6.4"];
        var arrows = new Reading(polygon, []).Arrows;
        void Shows(string name, string pin, string link) =>
            Near(
                CrankLib.Dynamics.ForceAnalysis.Forces(pose).AtPin(pin, link),
                arrows[name].Single().Vector / polygon.Writer.Layout.Scale,
                1e-6
            );

        Shows("R_{21}", "A", "coupler");
        Shows("R_{30}", "C", "rocker");
        Shows("R_{23}", "B", "coupler");
    }

    /// <summary>An arrow in pixels. A curved one has a sense, and no vector.</summary>
    private sealed record Arrow(Vec2 Tail, Vec2 Vector, int Sense);

    private sealed class Reading
    {
        private readonly Part[] _parts;
        private readonly double _scale;
        private readonly Dictionary<string, Rounded> _printed;

        public Reading(Sketch drawing, Dictionary<string, Rounded> printed)
        {
            (_parts, _scale, _printed) = (drawing.Writer.Layout.Frames[0], drawing.Writer.Layout.Scale, printed);
            // An arrow is a shaft, a head whose first corner is the tip, and a label.
            Arrows = (
                from i in Enumerable.Range(2, _parts.Length - 2)
                where _parts[i] is LabelPart && _parts[i - 1] is PathPart { Fill: 1 }
                let shaft = ((PathPart)_parts[i - 2]).Points
                let tip = ((PathPart)_parts[i - 1]).Points[0]
                let arrow = shaft.Length == 2
                    ? new Arrow(shaft[0], tip - shaft[0], 0)
                    : new Arrow(shaft[0], Vec2.Zero, Math.Sign((shaft[10] - shaft[0]).Cross(tip - shaft[10])))
                select (Name: ((LabelPart)_parts[i]).Text.ToLatex(), Arrow: arrow)
            ).ToLookup(one => one.Name, one => one.Arrow);
        }

        public ILookup<string, Arrow> Arrows { get; }

        /// <summary>Gives the number of terms that it compared.</summary>
        public int CompareMoments(string html, string pose)
        {
            var compared = 0;
            foreach (var (index, terms, _) in Sums(html, "M"))
            {
                var centre = _parts
                    .OfType<LabelPart>()
                    .First(label => label.Text.Symbol + label.Text.Sub == (index == "p" ? "pv" : index))
                    .Anchor;
                foreach (var (term, name) in Drawn(terms))
                {
                    var moment = Arrows[name].Sum(arrow => Moment(arrow, centre));
                    Assert.True(Math.Sign(moment) == Math.Sign(Value(term)), $"{pose}: {term} is drawn the other way.");
                    compared++;
                }
            }
            return compared;
        }

        public void CompareProjections(string html, string pose)
        {
            foreach (
                var (_, terms, note) in Sums(html, "F")
                    .Where(sum => sum.Note.StartsWith("onto", StringComparison.Ordinal))
            )
            {
                var axis = Vec2.Polar(
                    1,
                    double.Parse(Regex.Match(note, "[0-9.]+").Value, System.Globalization.CultureInfo.InvariantCulture)
                        .Degrees()
                );
                foreach (var (term, name) in Drawn(terms))
                {
                    var drawn = Arrows[name].First().Vector.Unit().Dot(axis);
                    Assert.True(
                        Math.Abs(drawn - Value(term) / _printed[name].Value) < 1e-3,
                        $"{pose}: {term} is drawn with the cosine {drawn}."
                    );
                }
            }
        }

        // With their printed magnitudes, the arrows as they are drawn hold the group still. An inner reaction is drawn
        // only for its arm, on one side of its pair.
        public void AssertEquilibrium(string pose)
        {
            var links = _parts
                .OfType<LabelPart>()
                .Select(label => label.Text.Words)
                .Where(number => number != "")
                .ToList();
            bool IsInner(string name) =>
                Regex.Match(name, @"_\{(\d+),(\d+)\}|_\{(\d)(\d)\}") is { Success: true } pair
                && pair.Groups.Values.Skip(1).Count(number => links.Contains(number.Value)) == 2;
            var outer = Arrows
                .Where(named => !IsInner(named.Key))
                .SelectMany(named => named.Select(arrow => (Size: _printed[named.Key].Value, Arrow: arrow)))
                .ToList();
            var forces = outer
                .Where(one => one.Arrow.Sense == 0)
                .Select(one => one.Size * one.Arrow.Vector.Unit())
                .ToList();
            var moments = outer.ConvertAll(one => one.Size * Moment(one.Arrow, Vec2.Zero));
            Near(
                Vec2.Zero,
                forces.Aggregate(Vec2.Zero, (sum, force) => sum + force),
                1e-4 * forces.Sum(force => force.Length),
                pose
            );
            Assert.True(
                Math.Abs(moments.Sum()) <= 1e-4 * moments.Sum(Math.Abs),
                $"{pose}: the drawn moments add up to {moments.Sum()}."
            );
        }

        public void AssertSameDirections(Reading body) =>
            Assert.All(Arrows.Where(named => body.Arrows.Contains(named.Key)), named =>
                Near(body.Arrows[named.Key].First().Vector.Unit(), named.First().Vector.Unit(), 1e-6, named.Key)
            );

        private static IEnumerable<(string Index, string[] Terms, string Note)> Sums(string html, string letter) =>
            from row in html.Split("<tr>")
            let formulas = Examiner.Formulas(row)
            where formulas is [var left, _, ..] && left.StartsWith($@"\sum {letter}", StringComparison.Ordinal)
            select (
                Regex.Match(formulas[0], @"_\{(.*)\}").Groups[1].Value,
                Regex.Split(formulas[1].Split(" = ")[0], @" (?=[-+] )(?![^(]*\))"),
                WebUtility.HtmlDecode(Regex.Match(row, "class=\"why\">([^<]*)").Groups[1].Value)
            );

        private IEnumerable<(string Term, string Name)> Drawn(string[] terms) =>
            from term in terms
            from named in Arrows
            where Regex.IsMatch(term, $@"(^|[- ]){Regex.Escape(named.Key)}( |$)")
            select (term.TrimStart('+', ' '), named.Key);

        private double Value(string term) => new Calculator(term, _printed).Evaluate().Value;

        private double Moment(Arrow arrow, Vec2 centre) =>
            arrow.Sense != 0 ? arrow.Sense : (arrow.Tail - centre).Cross(arrow.Vector.Unit()) / _scale;
    }
}
