using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>A force on a link at a station; or a couple, whose size is then counter-clockwise positive.</summary>
internal sealed record AppliedForce(Body On, Term Term, Station At, ForceCategory Category, bool IsCouple = false)
{
    public Symbol Symbol => Term.Name.ToSymbol();

    public Kind KindIn(Kinds kinds) => IsCouple ? kinds.Moment : kinds.Force;

    public static AppliedForce Couple(Body on, LabelText name, Expr moment, Station near, ForceCategory category) =>
        new(on, new(name, moment, default), near, category, IsCouple: true);

    /// <summary>What it does to the other link of its pair.</summary>
    public AppliedForce Against(Body other) =>
        this with
        {
            On = other,
            Term = IsCouple ? Term with { Size = -Term.Size } : Term.Opposite,
        };
}

/// <summary>Works the loads, weights and inertia forces of one pose.</summary>
internal sealed class LoadWork(Worksheet sheet, KinematicChain chain, Scene scene, Pose pose, MotionWork? accelerations)
{
    private readonly Dictionary<Load, (Expr Size, Direction Direction)> _springs = new(
        ReferenceEqualityComparer.Instance
    );
    private (Expr Size, Direction Direction)? _gravity;
    private Expr? _massFactor;

    public List<AppliedForce> All { get; } = [];

    public Dictionary<Body, (Expr Mass, Expr Inertia)> Masses { get; } = [];

    private Kinds Kinds => sheet.Kinds;

    public void Write()
    {
        var applied = pose.AppliedLoads();
        foreach (var body in chain.Stages.SelectMany(stage => stage.Bodies))
        {
            foreach (var load in applied.Where(load => load.Link == body.Name && load.Source is not null))
            {
                Add(load.Source!.Spring is null ? External(body, load) : OfSpring(body, load));
            }
            Masses[body] = (Mass(body), sheet.Given(new("J", chain.Number(body)), body.Link.Inertia, Kinds.Inertia));
            WeightAndInertia(body);
        }
    }

    private void Add(AppliedForce force)
    {
        if (!force.Term.Size.IsZero)
        {
            All.Add(force);
        }
    }

    private AppliedForce External(Body body, AppliedLoad applied)
    {
        var (load, number) = (applied.Source!, chain.Number(body));
        var (letter, full, kind) = load.At is null
            ? ("T", load.Torque, Kinds.Moment)
            : ("F", load.Force.Length, Kinds.Force);
        var way = load.At is null ? default : sheet.Given(new("ψ", number), applied.Force.Direction);
        var size = sheet.Given(new(letter, load.Table is null ? number : $"{number},0"), full, kind);
        var term = new Term(size is Symbol given ? LabelText.Of(given) : new(letter, number), size, way);
        if (load.Table is not null)
        {
            var factor = load.Factor(pose.CrankAngle, pose.Mechanism.Input);
            var tabled = sheet.Given(new("k", number), load.At is null ? factor : Math.Abs(factor), Kind.Number);
            term = sheet.Found(new(letter, number), tabled * size, way, kind, "from the table of the load");
        }
        var at = load.At is null ? chain.CentreOf(body) : chain.StationOf(load.At);
        return new(body, term, at, ForceCategory.Load, IsCouple: load.At is null);
    }

    private AppliedForce OfSpring(Body body, AppliedLoad applied)
    {
        var (load, spring) = (applied.Source!, applied.Source!.Spring!);
        var (from, to) = (chain.StationOf(spring.From), chain.StationOf(spring.To));
        if (!_springs.TryGetValue(load, out var pull))
        {
            var (index, factor) = (Scene.Index(from, to), load.Factor(pose.CrankAngle, pose.Mechanism.Input));
            var (length, way) = scene.Between(from, to);
            var stretch = length - sheet.Given(new("l", "0"), spring.Free, Kinds.Length);
            var isTension = sheet[stretch] * factor > 0;
            var stiffness = sheet.Given(new("c", index), Math.Abs(factor) * spring.Stiffness, Kinds.Stiffness);
            var formula = stiffness * sheet.Size(stretch);
            var size = sheet.Find(
                new LabelText("F", index),
                formula,
                Kinds.Force,
                isTension ? "the spring pulls" : "the spring pushes"
            );
            _springs[load] = pull = (size, isTension ? way : way.Opposite);
        }
        var isFirst = pose.Mechanism.Holder(spring.From).Name == body.Name;
        var term = new Term(pull.Size is Symbol named ? LabelText.Of(named) : new("F"), pull.Size, pull.Direction);
        return new(body, isFirst ? term : term.Opposite, isFirst ? from : to, ForceCategory.Load);
    }

    // A mass in pounds, or in kilograms beside inches, must first be brought to the units of F = ma.
    private Expr Mass(Body body)
    {
        var (name, stated) = (new LabelText("m", chain.Number(body)), pose.Mechanism.Shown.Mass);
        if (stated.Name == Kinds.Mass.Unit || body.Link.Mass == 0)
        {
            return sheet.Given(name, body.Link.Mass, Kinds.Mass);
        }
        _massFactor ??= sheet.Given(new("g", "c"), stated.Of(Kinds.Mass.Size), new($"{stated} per {Kinds.Mass.Unit}"));
        var given = sheet.Given(name with { Symbol = "w" }, body.Link.Mass, new(stated.Name, stated.Unit.Size));
        return sheet.Find(name, given / _massFactor, Kinds.Mass);
    }

    private void WeightAndInertia(Body body)
    {
        var ((mass, inertia), number, centre) = (Masses[body], chain.Number(body), chain.CentreOf(body));
        var gravity = pose.Mechanism.GravityVector;
        if (!mass.IsZero && gravity != Vec2.Zero)
        {
            _gravity ??= (
                sheet.Given(new("g"), gravity.Length, Kinds.Acceleration with { Usual = 0 }),
                sheet.Given(new("ψ", "g"), gravity.Direction)
            );
            Add(
                new(
                    body,
                    sheet.Found(
                        new("G", number),
                        mass * _gravity.Value.Size,
                        _gravity.Value.Direction,
                        Kinds.Force,
                        "weight"
                    ),
                    centre,
                    ForceCategory.Weight
                )
            );
        }
        if (!mass.IsZero && accelerations?.Of(centre) is { Size.IsZero: false } acceleration)
        {
            var force = sheet.Found(
                new("F", number, "i"),
                mass * acceleration.Size,
                acceleration.Direction.Opposite,
                Kinds.Force,
                $"opposite to the acceleration of {centre.Index}"
            );
            Add(new(body, force, centre, ForceCategory.Inertia));
        }
        if (!inertia.IsZero && accelerations?.Of(body) is { IsZero: false } epsilon)
        {
            var sense = sheet[epsilon] < 0 ? "counter-clockwise" : "clockwise";
            Add(
                new(
                    body,
                    sheet.Found(new("M", number, "i"), -inertia * epsilon, default, Kinds.Moment, sense),
                    centre,
                    ForceCategory.Inertia,
                    IsCouple: true
                )
            );
        }
    }
}
