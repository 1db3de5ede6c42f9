using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Numerics;

namespace CrankLib.Engines;

/// <summary>
/// One cylinder of a four-stroke engine at constant speed. The x axis points from the crank's centre to the cylinder
/// head, the crank turns counter-clockwise, and 0° is firing top dead centre. Lengths are in metres.
/// </summary>
/// <remarks>
/// It is an ordinary slider-crank whose piston carries the gas force as a load with a period of 720°, so the general
/// solver gives its forces. It is immutable, so threads may share it.
/// </remarks>
/// <example>
/// <code>
/// var engine = new Engine(bore: 0.105, stroke: 0.137, rod: 0.207, rpm: 1500, new ModelCycle().Trace(0.137, 0.207));
/// Angle? oilHole = engine.WithMasses(piston: 2.5).Wear(EnginePart.Crankpin).OilHole;
/// </code>
/// </example>
public sealed class Engine
{
    internal const string Crank = "crank",
        Rod = "rod",
        Piston = "slider";

    private readonly Lazy<double> _work;

    /// <summary>An engine with massless parts; see <see cref="WithMasses"/>.</summary>
    /// <param name="bore">The cylinder's diameter.</param>
    /// <param name="stroke">The piston's travel, twice the crank's radius.</param>
    /// <param name="rod">The rod's length between its centres.</param>
    /// <param name="rpm">Revolutions a minute.</param>
    /// <param name="pressure">The cylinder pressure.</param>
    public Engine(double bore, double stroke, double rod, double rpm, PressureTrace pressure)
    {
        CheckLength("bore", bore);
        (Bore, Stroke, RodLength, Rpm, Pressure) = (bore, stroke, rod, rpm, pressure);
        var gas = Load.OfForce(Piston, "B", (-PistonArea, 0))
            .Following(pressure.Samples.Select(sample => (sample.Angle, sample.Pressure - PressureTrace.Bar)))
            .Every(Cycle);
        Mechanism = rpm is > 0 and <= 1e6
            ? SliderCrank(stroke, rod, rpm).WithName("Engine").Load(gas)
            : throw new CrankLibException(
                $"An engine cannot run at {Plain.Number(rpm)} rev/min. Give a speed above zero and up to a million."
            );
        _work = new(IndicatedWork);
    }

    private Engine(Engine engine, Mechanism mechanism) =>
        (Bore, Stroke, RodLength, Rpm, Pressure, _work, Mechanism) = (
            engine.Bore,
            engine.Stroke,
            engine.RodLength,
            engine.Rpm,
            engine.Pressure,
            engine._work,
            mechanism
        );

    /// <summary>The cylinder's diameter.</summary>
    public double Bore { get; }

    /// <summary>The piston's travel.</summary>
    public double Stroke { get; }

    /// <summary>The rod's length between its centres.</summary>
    public double RodLength { get; }

    /// <summary>Revolutions a minute.</summary>
    public double Rpm { get; }

    /// <summary>The cylinder pressure.</summary>
    public PressureTrace Pressure { get; }

    /// <summary>
    /// The slider-crank with its masses and gas force, to draw or to analyse like any other: main journal O, crankpin
    /// A, piston pin B.
    /// </summary>
    public Mechanism Mechanism { get; }

    /// <summary>The piston's area, m².</summary>
    public double PistonArea => Math.PI * Bore * Bore / 4;

    /// <summary>The volume that the piston sweeps, m³.</summary>
    public double Displacement => PistonArea * Stroke;

    /// <summary>The net indicated work of a cycle, ∮p dV over all four strokes, J.</summary>
    public double Work => _work.Value;

    /// <summary>The net indicated mean effective pressure: the work divided by the displacement, Pa.</summary>
    public double MeanEffectivePressure => Work / Displacement;

    /// <summary>The mean of the torque delivered, N·m.</summary>
    public double MeanTorque => Work / Cycle.InRadians;

    /// <summary>The indicated power, W.</summary>
    public double Power => MeanTorque * Rpm.Rpm();

    internal static Angle Cycle => PressureTrace.CycleDegrees.Degrees();

    private List<Forces> WearCycle => field ??= BearingWear.Cycle(Mechanism);

    /// <summary>The same engine with these masses, in kilograms. Those not given are zero.</summary>
    /// <param name="piston">The piston with its pin and rings.</param>
    /// <param name="rod">The connecting rod.</param>
    /// <param name="rodCentre">
    /// The distance from the crankpin to the rod's centre of mass; by default half the rod.
    /// </param>
    /// <param name="rodInertia">The rod's moment of inertia about that centre, kg·m².</param>
    /// <param name="crank">
    /// The crank's unbalanced mass, as if it were at the crankpin; negative if the counterweights outweigh it.
    /// </param>
    public Engine WithMasses(
        double piston = 0,
        double rod = 0,
        double? rodCentre = null,
        double rodInertia = 0,
        double crank = 0
    )
    {
        foreach (
            var (name, value) in new[]
            {
                ("piston's mass", piston),
                ("rod's mass", rod),
                ("rod's inertia", rodInertia),
                ("crank's mass", Math.Abs(crank)),
            }
        )
        {
            if (value is not (>= 0 and <= 1e9))
            {
                throw new CrankLibException($"The {name} cannot be {Plain.Number(value)}. Give a value from 0 to 1e9.");
            }
        }
        var centre = rodCentre ?? RodLength / 2;
        return centre >= 0 && centre <= RodLength
            ? new(
                this,
                Mechanism
                    .WithMass(Piston, piston)
                    .WithMass(Rod, rod, rodInertia, (Stroke / 2 + centre, 0))
                    .WithMass(Crank, Math.Abs(crank), 0, (Math.Sign(crank) * Stroke / 2, 0))
            )
            : throw new CrankLibException(
                $"The rod's centre of mass, {Millimetres(centre)} from the crankpin, "
                    + $"is not on a rod of {Millimetres(RodLength)}. Give a distance between its ends."
            );
    }

    /// <summary>The forces at one crank angle.</summary>
    public EngineForces At(Angle crankAngle) => new(this, crankAngle);

    /// <summary>The forces at evenly spaced angles from −360° to 360°, both included.</summary>
    public IReadOnlyList<EngineForces> OverCycle(int steps = 720) =>
        Array.ConvertAll(Angle.Range(-Angle.Turn, Angle.Turn, steps), At);

    /// <summary>How the wear is spread round a pin or a shell, in that part's own frame.</summary>
    public WearPattern Wear(EnginePart part, WearMethod method = WearMethod.Archard)
    {
        var (pin, link, surface, name) = part.Place();
        return BearingWear.Wear(WearCycle, pin, link, surface, method, name);
    }

    /// <summary>
    /// Several such cylinders on one shaft, firing at equal intervals in this order, such as 1, 3, 4, 2.
    /// </summary>
    public Cylinders InFiringOrder(params int[] order) => new(this, order);

    /// <summary>The main dimensions and results.</summary>
    public override string ToString() =>
        $"Engine of {Millimetres(Bore)} × {Millimetres(Stroke)} at {Plain.Number(Rpm)} rev/min: "
        + $"net IMEP {Plain.Number(MeanEffectivePressure / PressureTrace.Bar, 4)} bar, "
        + $"mean torque {Plain.Number(MeanTorque, 4)} N·m";

    internal static Mechanism SliderCrank(double stroke, double rod, double rpm)
    {
        CheckLength("stroke", stroke);
        CheckLength("rod", rod);
        return rod > 1.001 * stroke / 2
            ? Mechanism.SliderCrank(stroke / 2, rod, rpm: rpm)
            : throw new CrankLibException(
                $"A rod of {Millimetres(rod)} is too short for a stroke of {Millimetres(stroke)}. "
                    + "It must be longer than half the stroke."
            );
    }

    internal double SweptVolume(Vec2 pistonPin) => PistonArea * Math.Max(0, Stroke / 2 + RodLength - pistonPin.X);

    private static string Millimetres(double metres) => $"{Plain.Number(1000 * metres)} mm";

    private static void CheckLength(string name, double metres)
    {
        if (metres is not (>= 1e-3 and <= 10))
        {
            throw new CrankLibException(
                $"The {name} is {Millimetres(metres)}. Give a length from 1 mm to 10 m, and check its unit: "
                    + "metres in C#, millimetres on the command line."
            );
        }
    }

    // ∮p dV = −∮V dp, and dp is constant between samples, so each piece needs only its mean volume, by Simpson's rule.
    private double IndicatedWork()
    {
        var samples = Pressure.Samples;
        var pieces = samples
            .Zip(samples.Skip(1))
            .SelectMany(pair =>
            {
                var (width, rise) = (pair.Second.Angle - pair.First.Angle, pair.Second.Pressure - pair.First.Pressure);
                var count = (int)Math.Ceiling(width.InDegrees);
                return Enumerable
                    .Range(0, count)
                    .Select(i =>
                        (From: pair.First.Angle + width * i / count, Width: width / count, Rise: rise / count)
                    );
            });
        var sum =
            (samples[^1].Pressure - samples[0].Pressure) * SweptVolume(Mechanism.At(samples[0].Angle).Position("B"));
        foreach (var batch in pieces.Chunk(4096))
        {
            var pin = Mechanism
                .Sweep(
                    batch.SelectMany(piece =>
                        new[] { piece.From, piece.From + piece.Width / 2, piece.From + piece.Width }
                    )
                )
                .Positions("B");
            sum -= batch
                .Select(
                    (piece, i) =>
                        piece.Rise
                        * (SweptVolume(pin[3 * i]) + 4 * SweptVolume(pin[3 * i + 1]) + SweptVolume(pin[3 * i + 2]))
                        / 6
                )
                .Sum();
        }
        return sum;
    }
}
