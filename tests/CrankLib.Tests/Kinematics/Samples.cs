using CrankLib.Files;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Tests.Kinematics;

/// <summary>Mechanisms that many tests share.</summary>
public static class Samples
{
    public static TheoryData<string> CaseNames =>
        ["offset-slider-crank", "press", "scotch-yoke", "shaper", "stephenson", "tangent"];

    internal static Mechanism Case(string name) => MechanismFile.Load(Repository.Case(name + ".json"));

    internal static Mechanism Example(string name) =>
        MechanismFile.Load(Path.Combine(Repository.Root, "examples", name + ".json"));

    internal static Mechanism Triad =>
        new Mechanism("Triad")
            .Point("O", 0, 0)
            .Point("A", 0.3, 0.4)
            .Point("B", 2.5, 1.5)
            .Point("C", 4.5, 2.6)
            .Point("D", 4, 0.6)
            .Point("E", 4.2, 5.5)
            .Point("F", 5.5, -2)
            .Ground("O", "E", "F")
            .Link("crank", ["O", "A"])
            .Link("lead", ["A", "B"])
            .Link("plate", ["B", "C", "D"])
            .Link("upper", ["E", "C"])
            .Link("lower", ["F", "D"])
            .Drive("crank", 60);

    internal static Mechanism FourBar(Vec2 b, Vec2 c, double frame) =>
        new Mechanism()
            .Point("A", 0, 0)
            .Point("B", b.X, b.Y)
            .Point("C", c.X, c.Y)
            .Point("D", frame, 0)
            .Ground("A", "D")
            .Link("crank", ["A", "B"])
            .Link("coupler", ["B", "C"])
            .Link("rocker", ["D", "C"])
            .Drive("crank", 30 / Math.PI);

    /// <summary>
    /// A crank with up to three random groups of every kind, attached anywhere: offsets, moving guides, shared pins,
    /// masses and loads.
    /// </summary>
    internal static Mechanism Random(int seed)
    {
        var random = new Random(seed);
        double Any(double size) => (2 * random.NextDouble() - 1) * size;
        var mechanism = new Mechanism($"Random {seed}");
        List<(string Name, List<string> Points)> links = [("ground", []), ("crank", [])];
        Dictionary<int, Guide> guides = [];
        string NewPoint(double size, params int[] on)
        {
            var name = $"P{mechanism.Points.Count}";
            mechanism = mechanism.Point(name, Any(size), Any(size));
            Array.ForEach(on, link => links[link].Points.Add(name));
            return name;
        }
        void Join(int a, int b, bool pin)
        {
            var (slider, carrier) =
                guides.ContainsKey(a) || (b > 1 && !guides.ContainsKey(b) && random.Next(2) == 0) ? (b, a) : (a, b);
            if (pin || guides.ContainsKey(slider))
            {
                NewPoint(3, a, b);
            }
            else
            {
                guides[slider] = new Guide(links[carrier].Name, Any(180).Degrees());
            }
        }
        NewPoint(0.3, 0, 1);
        NewPoint(0.6, 1);
        for (var count = random.Next(1, 4); count > 0; count--)
        {
            var (n, kind) = (links.Count, random.Next(7));
            var (host, other) = (random.Next(Math.Max(1, n - 2), n), random.Next(Math.Max(1, n - 2)));
            links.AddRange(Enumerable.Range(n, kind < 5 ? 2 : 4).Select(i => ($"L{i}", new List<string>())));
            if (
                kind != 3
                && random.Next(2) == 0
                && links[host].Points is [.., var shared]
                && !links[other].Points.Contains(shared)
            )
            {
                links[n].Points.Add(shared);
            }
            else
            {
                Join(n, host, pin: kind != 3);
            }
            if (kind < 5)
            {
                Join(n + 1, other, pin: kind is 0 or 2);
                Join(n, n + 1, pin: kind is 0 or 1 or 3);
            }
            else
            {
                Join(n + 1, other, pin: kind == 5);
                Join(n + 2, 0, pin: true);
                Join(n, n + 3, pin: true);
                Join(n + 1, n + 3, pin: true);
                Join(n + 2, n + 3, pin: kind == 5);
            }
            Enumerable.Range(n, links.Count - n).ToList().ForEach(link => NewPoint(3, link));
        }
        foreach (var (index, (name, points)) in links.Index().OrderBy(_ => random.Next()))
        {
            mechanism = mechanism.Link(
                name,
                points,
                slides: guides.GetValueOrDefault(index),
                mass: random.NextDouble(),
                inertia: random.NextDouble(),
                centre: (Any(3), Any(3))
            );
        }
        return mechanism
            .Drive("crank", Any(30), Any(5))
            .Gravity(Any(3), -9.81)
            .Load(links[^1].Name, links[^1].Points[^1], (Any(50), Any(50)))
            .Load(Load.OfTorque(links[2].Name, Any(20)));
    }

    /// <summary>Poses well inside the range.</summary>
    internal static IEnumerable<Pose> Poses(this Mechanism mechanism) =>
        new[] { 0.13, 0.37, 0.62, 0.88 }.Select(part =>
            mechanism.At(mechanism.Range.From + (mechanism.Range.To - mechanism.Range.From) * part)
        );

    internal static void Near(Vec2 expected, Vec2 actual, double tolerance, string what = "") =>
        Assert.True(
            (expected - actual).Length <= tolerance,
            $"{what}: expected {expected}, found {actual}, off by {(expected - actual).Length}."
        );

    internal static void Refuses(Func<object?> call, params string[] words) =>
        Says(Assert.Throws<CrankLibException>(call).Message, words);

    internal static void Says(string text, params string[] words) =>
        Assert.All(words, word =>
            Assert.True(text.Contains(word, StringComparison.Ordinal), $"'{word}' is not in: {text}")
        );
}
