using CrankLib.Dynamics;
using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>Works the loads, weights and inertia forces of one pose.</summary>
internal sealed class LoadWork(Worksheet sheet, KinematicChain chain, Scene scene, Pose pose, MotionWork? accelerations)
{
    private readonly Dictionary<Load, (Expr Size, Direction Direction)> _springs = new(
        ReferenceEqualityComparer.Instance
    );

    public List<AppliedForce> All { get; } = [];

    public Dictionary<Body, (Expr Mass, Expr Inertia)> Masses { get; } = [];

    private Kinds Kinds => sheet.Kinds;

    public void Write()
    {
        var (applied, equations) = (pose.AppliedLoads(), sheet.Page.Gap());
        List<string> vectors = [];
        foreach (var body in chain.Stages.SelectMany(stage => stage.Bodies))
        {
            foreach (var load in applied.Where(load => load.Link == body.Name && load.Source is not null))
            {
                Add(load.Source!.Spring is null ? External(body, load) : OfSpring(body, load));
            }
            Masses[body] = (Mass(body), sheet.Given(new("J", chain.Number(body)), body.Link.Inertia, Kinds.Inertia));
            WeightAndInertia(body, vectors);
        }
        foreach (var row in vectors.Chunk(5))
        {
            equations.Formula(string.Join(@", \quad ", row));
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
        var (name, full, kind) = load.At is null
            ? (new LabelText("M", number, "e"), Math.Abs(load.Torque), Kinds.Moment)
            : (new("F", number), load.Force.Length, Kinds.Force);
        var way = load.At is null
            ? Direction.Right.Signed(applied.Torque)
            : sheet.Given(new("ψ", number), applied.Force.Direction);
        var size = sheet.Given(load.Rows is null ? name : name with { Sub = $"{number},0" }, full, kind);
        var term = new Term(size is Symbol given ? LabelText.Of(given) : name, size, way);
        if (load.Rows is not null)
        {
            var factor = Math.Abs(load.Factor(pose.Coordinate.Value(pose.Input), pose.Mechanism.Input));
            var tabled = sheet.Given(new("k", number), factor, Kind.Number);
            term = sheet.Found(name, tabled * size, way, kind, "k is the factor from the table of the load");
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
            var (index, factor) = (
                Scene.Index(from, to),
                load.Factor(pose.Coordinate.Value(pose.Input), pose.Mechanism.Input)
            );
            var (length, way) = scene.Between(from, to);
            var stretch = length - sheet.Given(new("l", "0"), spring.Free, Kinds.Length);
            var isTension = sheet[stretch] * factor > 0;
            var stiffness = sheet.Given(new("c", index), Math.Abs(factor) * spring.Stiffness, Kinds.Stiffness);
            var formula = stiffness * sheet.Size(stretch);
            var size = sheet.Find(
                new("F", index),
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

    private Expr Gravity() =>
        sheet.Given(
            new("g"),
            Link.WeighingGravity(pose.Mechanism.GravityVector),
            Kinds.Acceleration with
            {
                Usual = 0,
            }
        );

    // A mass in pounds, or in kilograms beside inches, must first be brought to the units of F = ma.
    private Expr Mass(Body body)
    {
        var (name, stated) = (new LabelText("m", chain.Number(body)), pose.Mechanism.Shown.Mass);
        if (body.Link.Weight is > 0 and var weight)
        {
            var g = Gravity();
            return sheet.Find(name, sheet.Given(name with { Symbol = "G" }, weight, Kinds.Force) / g, Kinds.Mass);
        }
        if (stated.Name == Kinds.Mass.Unit || body.Link.Mass == 0)
        {
            return sheet.Given(name, body.Link.Mass, Kinds.Mass);
        }
        var factor = sheet.Given(new("g", "c"), stated.Of(Kinds.Mass.Size), new($"{stated} per {Kinds.Mass.Unit}"));
        var given = sheet.Given(name with { Symbol = "w" }, body.Link.Mass, new(stated.Name, stated.Unit.Size));
        return sheet.Find(name, given / factor, Kinds.Mass, $"the mass w, converted from {stated}");
    }

    private void WeightAndInertia(Body body, List<string> vectors)
    {
        var ((mass, inertia), number, centre) = (Masses[body], chain.Number(body), chain.CentreOf(body));
        var gravity = pose.Mechanism.GravityVector;
        if (!mass.IsZero && gravity != Vec2.Zero)
        {
            var (name, down) = (new LabelText("G", number), sheet.Given(new("ψ", "g"), gravity.Direction));
            var weight = body.Link.Weight is { } given
                ? new(name, sheet.Given(name, given, Kinds.Force), down)
                : sheet.Found(name, mass * Gravity(), down, Kinds.Force, "weight");
            Add(new(body, weight, centre, ForceCategory.Weight));
        }
        if (!mass.IsZero && accelerations?.Of(centre) is { Size.IsZero: false } acceleration)
        {
            var direction = acceleration.Direction.Opposite;
            var note = $"at {sheet.AngleOf(direction).Rounded(2)}, opposite to the acceleration";
            var force = sheet.Found(new("F", number, "i"), mass * acceleration.Size, direction, Kinds.Force, note);
            Add(new(body, force, centre, ForceCategory.Inertia));
            vectors.Add($"{force.Vector} = -{mass.ToLatex()} {acceleration.Vector}");
        }
        if (!inertia.IsZero && accelerations?.Of(body) is { IsZero: false } epsilon)
        {
            var (sense, size) = (-sheet[epsilon], inertia * sheet.Size(epsilon));
            var note = $"{AppliedForce.SenseOf(sense)}, opposite to ε";
            var couple = sheet.Found(new("M", number, "i"), size, Direction.Right.Signed(sense), Kinds.Moment, note);
            Add(new(body, couple, centre, ForceCategory.Inertia, IsCouple: true));
        }
    }
}
