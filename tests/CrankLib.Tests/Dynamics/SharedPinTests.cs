using System.Text.Json.Nodes;
using CrankLib.Display;
using CrankLib.Dynamics;
using CrankLib.Files;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Dynamics;

/// <summary>Friction at a pin that three or more links share, such as the press's knee C.</summary>
public class SharedPinTests
{
    private const double Coefficient = 0.1,
        Radius = 0.015;

    private static readonly Friction AtKnee = Friction.InPins(Coefficient, Radius, at: "C");

    public static TheoryData<string> Holders => ["coupler", "rocker", "rod"];

    [Theory]
    [MemberData(nameof(Holders))]
    public void With_a_holder_the_order_of_the_links_does_not_matter(string holder)
    {
        var press = Example("press").Friction(Friction.InPins(Coefficient, Radius)).WithFixedPin(holder, "C");
        var random = new Random(25);
        for (var trial = 0; trial < 12; trial++)
        {
            var shuffled = Shuffled(press, random);
            Assert.Empty(shuffled.Warnings);
            Assert.All([100.0, 250, 359.5], degrees =>
                Assert.Equal(
                    press.At(degrees.Degrees()).Forces().Torque,
                    shuffled.At(degrees.Degrees()).Forces().Torque,
                    1e-8
                )
            );
        }
    }

    [Fact]
    public void Each_other_link_rubs_on_the_holder_with_its_own_force()
    {
        var checkedPins = 0;
        foreach (
            var mechanism in Enumerable
                .Range(0, 30)
                .Select(WithAThirdLink)
                .Append(Example("press"))
                .Append(Example("jansen"))
        )
        {
            var bare = mechanism.MovingLinks.Aggregate(mechanism.WithoutFriction().Gravity(0, -9.81), (heavy, link) =>
                heavy.WithMass(link.Name, 2)
            );
            foreach (
                var pin in bare
                    .Pins.GroupBy(joint => joint.Pin, joint => joint.Link)
                    .Where(pin => pin.Count() > 2 && pin.Key != bare.Solver.Geometry.NameOf(bare.Coordinate.Pair.Point))
            )
            {
                foreach (var holder in pin)
                {
                    var pose = bare.Friction(Friction.InPins(0.01, 0.002, pin.Key))
                        .WithFixedPin(holder, pin.Key)
                        .At(bare.DrawnAngle, speed: 1);
                    var forces = pose.Forces();
                    var loss = pin.Sum(link =>
                        0.01
                        * 0.002
                        * forces.AtPin(pin.Key, link).Length
                        * Math.Abs(pose.AngularVelocity(link) - pose.AngularVelocity(holder))
                    );
                    Assert.Equal(pose.BalancingTorque() + loss, forces.Torque, 1e-9 * (1 + Math.Abs(forces.Torque)));
                    checkedPins += loss > 1e-6 ? 1 : 0;
                }
            }
        }
        Assert.True(checkedPins >= 80, $"Only {checkedPins} pins were tried.");
    }

    [Fact]
    public void Without_a_holder_a_warning_names_the_link_that_was_taken()
    {
        var (press, random) = (Example("press"), new Random(25));
        for (var trial = 0; trial < 6; trial++)
        {
            var unsaid = Shuffled(press.Friction(AtKnee), random);
            var warning = Assert.Single(unsaid.Warnings);
            Says(warning, "3 links share the pin 'C'", "\"holds\": [\"C\"]");
            var said = unsaid.WithFixedPin(warning.Split('\'')[3], "C");
            Assert.Equal(said.At(359.5.Degrees()).Forces().Torque, unsaid.At(359.5.Degrees()).Forces().Torque, 1e-10);
        }
        Assert.Empty(press.Friction(Friction.InPins(Coefficient, Radius, at: "B")).Warnings);
        Assert.Empty(press.Friction(Friction.InGuides(Coefficient)).Warnings);
        Assert.Empty(
            press.Friction(Friction.InPins(Coefficient, Radius)).Friction(Friction.InPins(0, Radius, "C")).Warnings
        );
    }

    [Theory]
    [MemberData(nameof(Holders))]
    public async Task The_holder_is_saved_and_a_report_is_written(string holder)
    {
        using var folder = new TempFolder();
        var press = Example("press").Friction(AtKnee).WithFixedPin(holder, "C");
        press.Save(folder["press.json"]);

        var (code, _, error) = await Crank.Run(
            "report",
            folder["press.json"],
            "--angle",
            "250",
            "--out",
            folder["out"]
        );

        Assert.Equal((0, ""), (code, error));
        Assert.Equal(press, MechanismFile.Load(folder["press.json"]));
        Assert.NotEqual(press, Example("press").Friction(AtKnee));
        Says(File.ReadAllText(folder["out/report.ipynb"]), "holds");
        Assert.Equal(holder == "rod", File.ReadAllText(folder["out/index.html"]).Contains("solved together"));
        Assert.Contains("<svg", press.Animate(Vectors.Reactions).ToHtml());
    }

    [Fact]
    public void A_holder_that_cannot_be_is_refused()
    {
        var press = Example("press").Friction(AtKnee);
        var twice = press.WithFixedPin("rod", "C").WithFixedPin("rocker", "C");

        Refuses(() => press.WithFixedPin("crank", "C").Range, "'crank' holds 'C'", "not one of its points");
        Refuses(() => MechanismFile.Parse(twice.ToJson()), "line ", "one link only");
        Refuses(
            () => MechanismFile.Parse(twice.ToJson().Replace("\"format\": 3", "\"format\": 2")),
            "'holds' belongs to format 3"
        );
    }

    // A random mechanism, with one more dyad hung from its last moving pin.
    private static Mechanism WithAThirdLink(int seed)
    {
        var mechanism = Kinematics.Samples.Random(seed);
        var pins = mechanism.Pins.Select(joint => joint.Pin).Except(mechanism.LinkNamed("ground").Points);
        return pins.LastOrDefault() is not { } pin
            ? mechanism
            : mechanism
                .Point("G", 12, 0)
                .Point("K", 6, 8)
                .Change("ground", ground => ground with { Points = new ValueList<string>([.. ground.Points, "G"]) })
                .Link("tie", [pin, "K"])
                .Link("stay", ["G", "K"]);
    }

    private static Mechanism Shuffled(Mechanism mechanism, Random random)
    {
        var file = JsonNode.Parse(mechanism.ToJson())!;
        var links = file["links"]!.AsObject().ToArray();
        random.Shuffle(links);
        file["links"]!.AsObject().Clear();
        file["links"] = new JsonObject(links);
        return MechanismFile.Parse(file.ToJsonString());
    }
}
