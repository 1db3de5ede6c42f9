using CrankLib.Display;
using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;
using CrankLib.Tests.Files;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Kinematics;

public class RedundancyTests
{
    [Theory]
    [InlineData(37)]
    [InlineData(0)]
    [InlineData(90)]
    public void The_ellipsograph_moves_through_its_change_points_however_it_is_drawn(double drawn)
    {
        var (x, y) = Vec2.Polar(0.2, drawn.Degrees());
        var mechanism = Case("faults/ellipsograph")
            .WithPoint("C", x, y)
            .WithPoint("A", 0, 2 * y)
            .WithPoint("B", 2 * x, 0);
        var loaded = mechanism.Load("sB", "B", (-100, 0));
        Assert.Single(mechanism.Structure.RedundantLinks);
        Assert.All(Angle.Range(Angle.Zero, Angle.Turn, 24), angle =>
        {
            var pose = loaded.At(angle, speed: 1);
            Near((0.4 * angle.Cos, 0), pose.Position("B"), 1e-12);
            Near((0, -0.4 * angle.Sin), pose.Acceleration("A"), 1e-9);
            Assert.Equal(-40 * angle.Sin, pose.Forces().Torque, 1e-8);
        });
    }

    [Fact]
    public async Task What_statics_cannot_give_is_an_empty_cell_and_the_rest_is_given()
    {
        using var folder = new TempFolder();
        var loaded = Case("faults/ellipsograph").Load("sB", "B", (-100, 0));
        CrankLib.Files.MechanismFile.Save(loaded, folder["m.json"]);

        var (code, output, error) = await Crank.Run("solve", folder["m.json"], "--csv", "--angles", "30");

        var table = MotionCsvTests.Columns(output);
        Assert.Equal((0, "", ""), (code, table["sB.normal"][0], table["B@sB.fy"][0]));
        Assert.Equal(100, MotionCsvTests.Number(table["B@sB.fx"][0]), 1e-9);
        Says(error, "'sB' is redundant");
        Refuses(() => loaded.At(30.Degrees()).Forces().AtPin("C", "crank"), "no one value", "'sB'");
        Says(loaded.At(30.Degrees()).Forces().ReactionTable().ToString(), "indeterminate");
        Refuses(() => loaded.Friction(Friction.InGuides(0.1)).At(30.Degrees()).Forces(), "friction depends on");
    }

    [Fact]
    public void A_twin_of_any_link_changes_no_motion_and_no_reaction_outside_its_loop() =>
        Assert.All(Enumerable.Range(0, 60).Select(Samples.Random), mechanism =>
        {
            var link = mechanism.Links.LastOrDefault(link =>
                !link.IsGround && link.Points.Count > 1 && link.Name != "crank"
            );
            var doubled = mechanism.Link("twin", (link ?? mechanism.LinkNamed("crank")).Points.Take(2));
            Assert.Equal(1, doubled.Structure.RedundantConstraints);
            Assert.All(mechanism.Poses(), pose =>
            {
                var (same, torque) = (doubled.At(pose.CrankAngle), pose.Forces().Torque);
                Assert.All(mechanism.Points, point =>
                    Near(
                        pose.Velocity(point.Name),
                        same.Velocity(point.Name),
                        1e-7 * (1 + pose.Velocity(point.Name).Length)
                    )
                );
                Assert.Equal(torque, same.Forces().Torque, 1e-7 * (1 + Math.Abs(torque)));
                var pivot = pose.Forces().AtPin("P0", "ground");
                Near(pivot, same.Forces().AtPin("P0", "ground"), 1e-6 * (1 + pivot.Length));
            });
        });

    [Fact]
    public void A_locomotives_third_crank_follows_and_one_of_another_length_is_refused()
    {
        var wheels = Mechanism.FourBar(2, 0.3, 2, 0.3).Tracer("E", on: "coupler", along: 4);
        var coupled = new Mechanism();
        foreach (var (name, place) in wheels.Points.Append(("F", (4, 0))))
        {
            coupled = coupled.Point(name, place.X, place.Y);
        }
        coupled = coupled
            .Ground("A", "D", "F")
            .Link("crank", ["A", "B"])
            .Link("rod", ["B", "C", "E"])
            .Link("second", ["D", "C"])
            .Link("third", ["F", "E"])
            .Drive("crank", 60);

        Assert.Equal(["third"], coupled.Structure.RedundantLinks);
        Assert.All(coupled.Angles(16), angle =>
            Assert.Equal(Math.Tau, coupled.At(angle).AngularVelocity("third"), 1e-9)
        );
        Refuses(() => coupled.WithLength("third", 0.301).Range, "'third'", "miss by up to 0.001 m");
    }
}
