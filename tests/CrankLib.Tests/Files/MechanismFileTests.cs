using System.Text;
using CrankLib.Files;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Tests.Kinematics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Files;

public class MechanismFileTests
{
    private const string Clean = """
        {
          "name": "Насос",
          "unit": "mm",
          "points": {"O": [0, 0],
                     "А": [50, 0],
                     "B": [240, -20]},
          "links": {
            "ground": {"points": ["O"]},
            "кривошип": {"points": ["O", "А"], "mass": 1.2},
            "rod": {"points": ["А", "B"], "length": 200, "centre": [100, -5]},
            "piston": {"points": ["B"], "slides": {"on": "ground", "angle": 0}}
          },
          "drive": {"link": "кривошип", "rpm": 1500, "acceleration": 2},
          "loads": [{"link": "piston", "at": "B", "force": [-2000, 0], "during": [300, 60], "stroke": "working"},
                    {"link": "rod", "torque": 3, "period": 720, "table": [[0, 0], [400, 1.5], [720, 0]]}],
          "friction": [{"in": "pins", "coefficient": 0.05, "radius": 10, "at": "B"},
                       {"in": "guides", "coefficient": 0.1, "length": 40}]
        }
        """;

    [Fact]
    public void A_file_gives_the_same_mechanism_as_the_builder() =>
        Assert.Equal(
            new Mechanism("Насос")
                .Point("O", 0, 0)
                .Point("А", 0.05, 0)
                .Point("B", 0.24, -0.02)
                .Ground("O")
                .Link("кривошип", ["O", "А"], mass: 1.2)
                .Link("rod", ["А", "B"], length: 0.2, centre: (0.1, -0.005))
                .Link("piston", ["B"], slides: new Guide("ground", Angle.Zero))
                .Drive("кривошип", 1500, 2)
                .Load(Load.OfForce("piston", "B", (-2000, 0)).During(300.Degrees(), 60.Degrees()).OnWorkingStroke())
                .Load(
                    Load.OfTorque("rod", 3)
                        .Every(720.Degrees())
                        .Following([(Angle.Zero, 0), (400.Degrees(), 1.5), (720.Degrees(), 0)])
                )
                .Friction(Friction.InPins(0.05, 0.01, "B"))
                .Friction(Friction.InGuides(0.1, 0.04)),
            MechanismFile.Parse(Clean)
        );

    [Fact]
    public void Mechanisms_save_and_load_back_equal()
    {
        using var folder = new TempFolder();
        var examples = Directory
            .GetFiles(Path.Combine(Repository.Root, "examples"), "*.json")
            .Select(MechanismFile.Load);
        foreach (
            var mechanism in Enumerable
                .Range(0, 30)
                .Select(Samples.Random)
                .Concat(examples)
                .Append(MechanismFile.Parse(Clean).WithName("<\"\\\n$😀>"))
        )
        {
            mechanism.Save(folder["m.json"]);
            Assert.Equal(mechanism, MechanismFile.Load(folder["m.json"]));
            Assert.NotEqual(
                mechanism.WithMass(mechanism.MovingLinks.First().Name, 77),
                MechanismFile.Load(folder["m.json"])
            );
        }
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1251", false)]
    public void Encodings_comments_trailing_commas_and_letter_case_change_nothing(string name, bool mark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var messy =
            "// Насос\n"
            + Clean
                .Replace("\"points\"", "/* точки */ \"Points\"")
                .Replace("\"rpm\"", "\"RPM\"")
                .Replace("1.2}", "1.2,}")
                .Replace("ground", "Ground")
                .Replace("centre", "center");
        using var folder = new TempFolder();
        File.WriteAllBytes(
            folder["m"],
            [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(messy.ReplaceLineEndings("\r\n"))]
        );
        Assert.Equal(MechanismFile.Parse(Clean), MechanismFile.Load(folder["m"]));
    }

    [Theory]
    [InlineData(1252, "Stößel", true)]
    [InlineData(1251, "Коромысло", true)]
    [InlineData(936, "曲柄连杆机构", false)]
    [InlineData(932, "スライダクランク", false)]
    [InlineData(949, "슬라이더 크랭크 기구", false)]
    [InlineData(866, "Кривошипно-ползунный механизм", false)]
    [InlineData(20866, "Коромысло", false)]
    public void A_name_in_a_code_page_is_read_if_possible_and_always_warned_of(int codePage, string name, bool isRead)
    {
        using var folder = new TempFolder();
        var text = Example("press").ToJson().Replace("Toggle press", name, StringComparison.Ordinal);
        File.WriteAllBytes(folder["m"], CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text));

        var mechanism = MechanismFile.Load(folder["m"]);

        Assert.Equal(isRead, mechanism.Name == name);
        Assert.Contains("save the file as UTF-8", Assert.Single(mechanism.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_Markdown_fence_changes_nothing() =>
        Assert.Equal(MechanismFile.Parse(Clean), MechanismFile.Parse($"```json\r\n{Clean}\r\n```\r\n"));

    [Theory]
    [InlineData("\"mass\": 1.2", "\"mass\": NaN", 9, "finite number")]
    [InlineData("\"length\": 200", "\"lenght\": 200", 10, "Did you mean 'length'?")]
    [InlineData(
        "[\"А\", \"B\"]",
        "[\"A\", \"B\"]",
        10,
        "unknown point 'A'. Did you mean 'А'? One has a Cyrillic letter"
    )]
    [InlineData("\"B\": [240", "\"O\": [240", 6, "two points named 'O'")]
    [InlineData("\"piston\": {", "\"rod\": {", 11, "two links named 'rod'")]
    [InlineData("\"mass\": 1.2", "\"mass\": 1.2, \"Mass\": 2", 9, "given twice")]
    [InlineData("\"length\": 200", "\"length\": 0", 10, "zero length")]
    [InlineData("[50, 0]", "[0, 0]", 9, "zero length")]
    [InlineData("\"length\": 200", "\"length\": 10", 10, "cannot close")]
    [InlineData("\"ground\": {\"points\": [\"O\"]}", "\"ground\": {\"points\": [\"O\", \"B\"]}", 8, "mobility is -1")]
    [InlineData("\"on\": \"ground\"", "\"on\": \"grund\"", 11, "Did you mean 'ground'?")]
    [InlineData("\"mass\": 1.2", "\"mass\": -1", 9, "mass of -1")]
    [InlineData("\"mass\": 1.2", "\"mass\": 1e999", 9, "finite number")]
    [InlineData("\"mass\": 1.2", "\"mass\": 1,2", 9, "not a comma")]
    [InlineData("[50, 0]", "[50,5, 0]", 5, "not a comma")]
    [InlineData("\"mm\",", "\"mm\"", 4, "not valid JSON")]
    [InlineData("\"mm\"", "\"yd\"", 3, "m, cm, mm, in or ft")]
    [InlineData("\"unit\": \"mm\"", "\"format\": 4, \"springs\": []", 3, "format 4")]
    [InlineData("\"rpm\": 1500, ", "", 13, "'rpm' is missing")]
    [InlineData("\"at\": \"B\", \"force\"", "\"at\": \"O\", \"force\"", 14, "not a point of link 'piston'")]
    [InlineData("\"period\": 720, ", "", 15, "longer period")]
    [InlineData("\"radius\": 10, ", "", 16, "'radius' is missing")]
    public void A_fault_is_named_with_its_line(string good, string bad, int line, string words) =>
        Refuses(() => MechanismFile.Parse(Clean.Replace(good, bad, StringComparison.Ordinal)), $"line {line}:", words);

    [Fact]
    public void Files_beyond_the_limits_are_refused()
    {
        using var folder = new TempFolder();
        Refuses(() => MechanismFile.Load(folder.Write("big", new string(' ', 9 << 20))), "8 MB");
        Refuses(() => MechanismFile.Load(folder.Write("empty", "")), "empty");
        Refuses(() => MechanismFile.Load(folder["none"]), "no file");
        Refuses(() => MechanismFile.Parse(new string('[', 100_000)), "not valid JSON");
        var links = string.Concat(Enumerable.Range(0, 100_000).Select(i => $"\"L{i}\": {{\"points\": [\"O\"]}},"));
        Refuses(
            () => MechanismFile.Parse(Clean.Replace("\"links\": {", "\"links\": {" + links, StringComparison.Ordinal)),
            "at most 500 links"
        );
    }

    [Fact]
    public void A_mutated_file_gives_finite_results_or_our_own_error()
    {
        string[] seeds =
        [
            Clean,
            Triad.ToJson(),
            .. AsGivenTests.Names.Select(name => File.ReadAllText(Repository.Case($"as-given/{name.Data}.json"))),
            Example("ellipsograph").ToJson(),
            .. CaseNames.Select(name => File.ReadAllText(Repository.Case(name.Data + ".json"))),
        ];
        string[] tokens =
        [
            "0",
            "-1",
            "1e300",
            "1e-300",
            "1e11",
            "90",
            "null",
            "true",
            "[]",
            "{}",
            "\"\"",
            "\"ground\"",
            "\"A\"",
            "\"crank\"",
            "\"\\ud800\"",
            ",",
            "}",
        ];
        var (random, solved) = (new Random(7), 0);
        for (var i = 0; i < 4000; i++)
        {
            var pieces = System
                .Text.RegularExpressions.Regex.Matches(seeds[i % seeds.Length], "\"[^\"]*\"|[-0-9.e]+|\\S")
                .Select(match => match.Value)
                .ToArray();
            for (var edits = random.Next(1, 3); edits > 0; edits--)
            {
                // Mostly like for like, so that the mutant gets past the syntax.
                var at = random.Next(pieces.Length);
                var alike = pieces
                    .Concat(tokens)
                    .Where(piece =>
                        piece.Length > 0
                        && pieces[at].Length > 0
                        && (piece[0] == '"') == (pieces[at][0] == '"')
                        && piece[0] is not (',' or ':' or '[' or ']' or '{' or '}')
                    )
                    .ToArray();
                if (random.Next(5) == 0 || alike.Length == 0)
                {
                    pieces[at] = random.Next(3) == 0 ? "" : tokens[random.Next(tokens.Length)];
                }
                else
                {
                    pieces[at] = alike[random.Next(alike.Length)];
                }
            }
            var (text, table) = (string.Concat(pieces), new StringWriter());
            var error = Record.Exception(() =>
                MechanismFile.Parse(text) is var mechanism
                    ? (MotionCsv.Write(mechanism, mechanism.Angles(5), table), mechanism.Warnings, mechanism.ToJson())
                    : null
            );
            Assert.True(error is null or CrankLibException, $"{error}\n{text}");
            Assert.False(
                table.ToString().Contains("NaN", StringComparison.Ordinal)
                    || table.ToString().Contains("Infinity", StringComparison.Ordinal),
                text
            );
            solved += error is null ? 1 : 0;
        }
        Assert.InRange(solved, 100, 3900);
    }
}
