using CrankLib.Dynamics;
using CrankLib.Numerics;

namespace CrankLib.Engines;

/// <summary>The force on a bearing at one crank angle.</summary>
/// <param name="CrankAngle">The crank angle.</param>
/// <param name="Force">The force's size, N.</param>
/// <param name="Direction">Where the force points, in [0°, 360°).</param>
public readonly record struct BearingLoad(Angle CrankAngle, double Force, Angle Direction)
{
    /// <summary>The force's components, N.</summary>
    public Vec2 Vector => Vec2.Polar(Force, Direction);

    /// <summary>The size and the direction.</summary>
    public override string ToString() => $"{Plain.Number(Force)} N towards {Direction}, at crank angle {CrankAngle}";

    // A force along the x axis must not come out as 359.999999999° by rounding.
    internal static BearingLoad Of(Angle crankAngle, Vec2 force) =>
        new(
            crankAngle,
            force.Length,
            Math.Abs(force.Direction.InDegrees) < 1e-9 ? Angle.Zero : force.Direction.Wrapped()
        );
}

/// <summary>An engine's forces at one crank angle, in newtons.</summary>
public sealed class EngineForces
{
    private readonly Engine _engine;
    private readonly Forces _forces;

    internal EngineForces(Engine engine, Angle crankAngle) =>
        (_engine, _forces) = (engine, engine.Mechanism.At(crankAngle).Forces());

    /// <summary>The crank angle after firing top dead centre.</summary>
    public Angle CrankAngle => _forces.Pose.CrankAngle;

    /// <summary>The direction of the rod's axis, from crankpin to piston pin.</summary>
    public Angle RodAngle => _forces.Pose.LinkAngle(Engine.Rod);

    /// <summary>The cylinder pressure, Pa.</summary>
    public double Pressure => _engine.Pressure.At(CrankAngle);

    /// <summary>The volume swept from top dead centre, m³.</summary>
    public double SweptVolume => _engine.SweptVolume(_forces.Pose.Position("B"));

    /// <summary>(p − 1 bar) × the piston's area, positive towards the crank.</summary>
    public double GasForce => OnPiston(LoadKind.External);

    /// <summary>The piston's inertia force, positive towards the crank.</summary>
    public double InertiaForce => OnPiston(LoadKind.Inertia);

    /// <summary>The force of the piston on the cylinder wall, along y.</summary>
    public double SideForce => 0 - _forces.InGuide(Engine.Piston).Normal;

    /// <summary>The torque that the engine delivers, N·m.</summary>
    public double Torque => 0 - _forces.Torque;

    /// <summary>The force on a part, in the fixed frame.</summary>
    public BearingLoad On(EnginePart part) =>
        BearingLoad.Of(CrankAngle, _forces.AtPin(part.Place().Pin, part.Place().Link));

    /// <summary>The force on a part, in that part's own frame.</summary>
    public BearingLoad InOwnFrame(EnginePart part) =>
        BearingLoad.Of(CrankAngle, _forces.InOwnFrame(part.Place().Pin, part.Place().Link));

    /// <summary>The angle, the pressure and the torque.</summary>
    public override string ToString() =>
        $"At {CrankAngle}: {Plain.Number(Pressure / PressureTrace.Bar)} bar, torque {Plain.Number(Torque)} N·m";

    private double OnPiston(LoadKind kind) =>
        0 - _forces.Applied.Where(load => load.Link == Engine.Piston && load.Kind == kind).Sum(load => load.Force.X);
}
