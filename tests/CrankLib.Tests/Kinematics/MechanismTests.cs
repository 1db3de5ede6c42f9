using CrankLib.Kinematics;
using CrankLib.Numerics;
using static CrankLib.Tests.Kinematics.Samples;

namespace CrankLib.Tests.Kinematics;

public class MechanismTests
{
    [Fact]
    public void A_rough_sketch_takes_the_nearest_assembly()
    {
        var mechanism = FourBar((4, 1), (5, 6), 7)
            .WithLength("ground", 8)
            .WithLength("crank", 5)
            .WithLength("coupler", 8)
            .WithLength("rocker", 9);
        Near((3.66667, 7.88811), mechanism.At(Angle.Zero).Position("C"), 1e-5);
        Near((6.96250, 8.94000), mechanism.At(90.Degrees()).Position("C"), 1e-5);
        Near((3.66667, -7.88811), mechanism.WithPoint("C", 4, -6).At(Angle.Zero).Position("C"), 1e-5);
    }

    [Fact]
    public void A_slider_drawn_at_a_dead_centre_runs_its_whole_stroke()
    {
        var mechanism = Mechanism.SliderCrank(1, 2.2);
        var stroke = mechanism.Stroke("slider");
        Assert.Equal([Angle.Zero, 180.Degrees()], stroke.DeadCentres);
        Assert.Equal(1.2, mechanism.At(stroke.Low).Position("B").X, 1e-14);
        Assert.Equal(3.2, mechanism.At(stroke.High).Position("B").X, 1e-14);
    }

    [Fact]
    public void The_offset_sliders_stroke_time_ratio_and_pressure_angle_match_their_closed_forms()
    {
        var mechanism = Mechanism.SliderCrank(1, 3, offset: 0.8);
        var between = Math.Asin(0.8 / 2) - Math.Asin(0.8 / 4);
        Assert.Equal(Math.Sqrt(16 - 0.64) - Math.Sqrt(4 - 0.64), mechanism.Stroke("slider").Length, 1e-13);
        Assert.Equal((Math.PI + between) / (Math.PI - between), mechanism.Stroke("slider").TimeRatio!.Value, 1e-12);
        var (least, at) = mechanism.LeastTransmissionAngle("rod");
        Assert.Equal(Math.Acos(1.8 / 3), least.InRadians, 1e-12);
        Assert.Equal(270, at.InDegrees, 1e-4);
        Assert.Equal(Math.Asin(1.8 / 3), mechanism.At(at).PressureAngle("slider").InRadians, 1e-12);
    }

    [Fact]
    public void The_presss_triple_root_is_found()
    {
        var stroke = Case("press").Stroke("ram");
        Assert.Equal(0, stroke.Low.InDegrees, 1e-5);
        Assert.Equal(174.707283, stroke.High.InDegrees, 1e-6);
        Assert.Equal(0.151280180, stroke.Length, 1e-9);
    }

    [Fact]
    public void A_slotted_lever_swings_between_the_tangents_to_the_crank_circle()
    {
        var swing = Case("shaper").Swing("lever")!;
        Assert.Equal(60, swing.Angle.InDegrees, 1e-9);
        Assert.Equal(2, swing.TimeRatio!.Value, 1e-9);
        Assert.Null(Case("shaper").Swing("crank"));
    }

    [Theory]
    [InlineData(4, 1, 3, 3, GrashofClass.CrankRocker, true)]
    [InlineData(1, 3, 3.5, 4, GrashofClass.DoubleCrank, true)]
    [InlineData(4, 3, 1, 3, GrashofClass.DoubleRocker, false)]
    [InlineData(4, 3, 3, 1, GrashofClass.RockerCrank, false)]
    [InlineData(5, 2, 2, 2, GrashofClass.TripleRocker, false)]
    public void The_Grashof_class_agrees_with_the_motion(
        double frame,
        double crank,
        double coupler,
        double rocker,
        GrashofClass expected,
        bool turns
    )
    {
        var mechanism = Mechanism.FourBar(frame, crank, coupler, rocker);
        Assert.Equal((expected, turns), (mechanism.Structure.Grashof!.Value, mechanism.Range.TurnsFully));
    }

    [Fact]
    public void A_rocking_input_has_positions_but_no_velocities_at_its_limit()
    {
        var mechanism = Mechanism.FourBar(5, 2, 2, 2);
        var limit = Angle.Radians(Math.Acos(13.0 / 20));
        Assert.Equal(limit.InRadians, mechanism.Range.To.InRadians, 1e-12);
        var pose = mechanism.At(limit);
        Near((pose.Position("B") + (5, 0)) / 2, pose.Position("C"), 1e-7);
        Refuses(() => pose.Velocity("C"), "unbounded");
        Refuses(() => mechanism.Sweep([limit]), "unbounded");
        Refuses(() => mechanism.At(350.Degrees()), "joint 'C'", "-49.4584° to 49.4584°", "-10° is the same direction");
    }

    [Fact]
    public void The_tangent_mechanism_runs_off_where_its_guides_are_parallel()
    {
        var tangent = Case("tangent");
        Assert.Equal("rocks from 0° to 180°", tangent.Range.ToString());
        Assert.Equal(double.PositiveInfinity, tangent.Stroke("slider").Length);
        Assert.All(tangent.Sweep().Positions("P"), place => Assert.InRange(place.X, -1, 1));
        Refuses(() => tangent.At(Angle.Zero), "joint 'P'");
    }

    [Fact]
    public void The_structural_formula_lists_the_groups_in_order()
    {
        Assert.Equal("I(ground, crank) → II RPR(block, lever) → II RRP(rod, ram)", Case("shaper").Structure.ToString());
        Assert.Equal("I(ground, crank) → III 6R(lead, plate, upper, lower)", Triad.Structure.ToString());
        Assert.Equal(
            (6, 1, 1),
            (Case("press").Structure.Pins, Case("press").Structure.Guides, Case("press").Structure.Mobility)
        );
    }

    [Fact]
    public void Instant_centres_may_be_at_infinity_or_belong_to_a_link_at_rest()
    {
        var mechanism = Mechanism.SliderCrank(1, 4, offset: -0.4);
        Near(
            (4.29436156381709, 7.43805241460213),
            mechanism.At(60.Degrees()).InstantCentre("rod").Position!.Value,
            1e-12
        );
        Assert.Equal(90.Degrees(), mechanism.At(90.Degrees()).InstantCentre("rod").Direction);
        Assert.Equal(Angle.Zero, Case("press").At(Angle.Zero).InstantCentre("ram").Direction);
        Assert.Equal(3, mechanism.Centrodes("rod", Angle.Range(Angle.Zero, Angle.Turn, 101)).Fixed.Count);
    }

    [Fact]
    public void Equal_crank_and_rod_roll_Cardans_circles()
    {
        var centrodes = Mechanism.SliderCrank(1, 1).Centrodes("rod");
        Assert.All(Assert.Single(centrodes.Fixed), place => Assert.Equal(2, place.Length, 1e-9));
        Assert.All(Assert.Single(centrodes.Moving), place => Assert.Equal(1, place.Length, 1e-9));
    }

    [Fact]
    public void A_tracer_on_a_sketched_link_moves_with_it_and_changes_nothing_else()
    {
        var (plain, angle) = (Case("offset-slider-crank"), 77.Degrees());
        var traced = plain.Tracer("M", on: "rod", along: 0.05, across: 0.02).At(angle);
        Near(plain.At(angle).PointOn("rod", 0.05, 0.02).Position, traced.Position("M"), 1e-14);
        Near(plain.At(angle).CentreOfMass("rod").Position, traced.CentreOfMass("rod").Position, 1e-14);
    }

    [Fact]
    public void Faulty_descriptions_name_the_cause()
    {
        var good = Mechanism.SliderCrank(1, 3);
        Refuses(() => good.Point("A", 1, 1), "two points named 'A'");
        Refuses(() => good.Point("Z", double.NaN, 1), "finite");
        Refuses(() => good.Point("Z", 1, 1).Range, "'Z' is on no link");
        Refuses(() => good.Link("stay", ["O", "B"]).Range, "mobility is 0", "over-constrained");
        Refuses(() => good.Point("Z", 1, 1).Link("tail", ["A", "Z"]).Range, "mobility is 2", "'tail'");
        Refuses(() => good.Point("Z", 1, 1).Link("tail", ["A", "Z"]).Link("twin", ["A", "B"]).Range, "too many joints");
        Refuses(() => good.WithPoint("B", 2, 5).Range, "cannot close", "'B'", "5 m", "3 m");
        Refuses(() => good.Drive("rod", 1).Range, "not pinned to the ground");
        Refuses(() => good.At(Angle.Zero).Position("В"), "Did you mean 'B'?");
        Refuses(() => good.Stroke("rod"), "does not slide");
        Refuses(() => good.At(double.NaN.Degrees()), "finite");
        Refuses(() => Mechanism.FourBar(9, 1, 2, 3), "cannot close");
    }
}
