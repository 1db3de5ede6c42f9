using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>
/// One group cut free, and its equations in the order that a student takes them: each moment equation that has one
/// unknown, and each sum of forces that has two. What is left then is solved as a system.
/// </summary>
internal sealed class FreeBody(Worksheet sheet, KinematicChain chain, Scene scene, Pose pose, Stage stage)
{
    private readonly List<AppliedForce> _outer = [],
        _inner = [];
    private readonly Dictionary<Pair, List<AppliedForce>> _joints = [];
    private readonly Dictionary<Pair, AppliedForce> _resultants = [];

    // Each inner reaction on the first of its links, and the equal and opposite one on the second.
    private readonly List<(AppliedForce First, AppliedForce Second)> _opposites = [];
    private readonly List<AppliedForce> _unknown = [];
    private readonly HashSet<Symbol> _zero = [];

    public Body[] Bodies => stage.Bodies;

    /// <summary>The name of each moment arm: the distance from a centre to a force's line.</summary>
    public Dictionary<(AppliedForce Force, Station Centre), LabelText> Arms { get; } = [];

    /// <summary>What acts on it from outside, and the inner forces whose arms are used.</summary>
    public IEnumerable<AppliedForce> Shown => _outer.Union(Arms.Keys.Select(arm => arm.Force)).Where(IsActing);

    private PageWriter Page => sheet.Page;

    public void Add(IEnumerable<AppliedForce> known) => _outer.AddRange(known);

    public void AddJoint(Pair pair, Body on, List<AppliedForce> unknowns, AppliedForce? friction)
    {
        _unknown.AddRange(unknowns);
        _joints[pair] = friction is null ? unknowns : [.. unknowns, friction];
        if (!IsInner(pair))
        {
            _outer.AddRange(_joints[pair]);
            return;
        }
        foreach (var force in _joints[pair])
        {
            var opposite = Opposite(force, pair.Other(on));
            _inner.AddRange(force, opposite);
            _opposites.Add((force, opposite));
            _unknown.AddRange(IsOpen(force) ? [opposite] : []);
        }
    }

    /// <summary>What a reaction does to the other link of its pair, under that link's name for it.</summary>
    public AppliedForce Opposite(AppliedForce force, Body other)
    {
        var name = force.Term.Name with { Sub = pose.Mechanism.Structure.Index(other, force.On) };
        var opposite = force with { On = other, Term = sheet.Unknown(name, force.Term.Direction.Opposite) };
        if (!IsOpen(force))
        {
            Equate(opposite, force);
        }
        return opposite;
    }

    /// <summary>All that a pair applies, with a pin's two components as one force.</summary>
    public IEnumerable<AppliedForce> Results(Pair pair) =>
        (pair.IsPin ? _joints[pair].Skip(2).Prepend(_resultants[pair]) : _joints[pair]).Where(IsActing);

    public void Solve()
    {
        while (_unknown.Count > 0)
        {
            if (!Bodies.Any(TryMoments) && !TryForces(Bodies) && !Bodies.Any(body => TryForces([body])))
            {
                SolveTogether();
            }
            AddUpPins();
        }
        var forces = On(Bodies).FindAll(force => !force.IsCouple);
        if (stage.Group is not null && forces.Count > 0)
        {
            // The first link's reactions open the polygon and the others' close it.
            var ordered = forces
                .OrderBy(force => Array.IndexOf(Bodies, force.On))
                .ThenBy(force => (force.On == Bodies[0]) != (force.Category == ForceCategory.Reaction));
            var totals = _resultants
                .Where(pin => !IsInner(pin.Key) && _joints[pin.Key].Take(2).All(IsActing))
                .Select(pin => (_joints[pin.Key][1], pin.Value));
            var inner = _joints
                .Keys.Where(IsInner)
                .SelectMany(Results)
                .Where(force => force.On == Bodies[0] && !force.IsCouple);
            ForceDrawings.Polygon(sheet, [.. ordered], totals, inner, stage);
        }
    }

    private bool IsInner(Pair pair) => Bodies.Count(pair.Holds) == 2;

    private void Equate(AppliedForce opposite, AppliedForce known) =>
        sheet.Assign(opposite.Symbol, known.Term.Size, known.KindIn(sheet.Kinds), "equal and opposite");

    private bool IsOpen(AppliedForce force) => _unknown.Contains(force);

    private bool IsActing(AppliedForce force) => !force.Term.Size.IsZero && !_zero.Contains(force.Symbol);

    private List<AppliedForce> On(Body[] bodies) =>
        [
            .. (bodies.Length == Bodies.Length ? _outer : _outer.Concat(_inner)).Where(force =>
                bodies.Contains(force.On) && IsActing(force)
            ),
        ];

    private string Title(Body[] bodies) => bodies is [var one] ? $"link {chain.Number(one)}" : "the group";

    // An inner force is seldom in the free-body diagram, so its direction is noted.
    private string Note(AppliedForce force) =>
        _inner.Contains(force) && !force.IsCouple
            ? $"directed at {sheet.AngleOf(force.Term.Direction).Rounded(2)}"
            : force.Note;

    private void Settle(AppliedForce force, Expr size)
    {
        var (first, second) = _opposites.Find(pair => pair.First == force || pair.Second == force);
        var opposite = first == force ? second : first;
        _unknown.RemoveAll(unknown => unknown == force || unknown == opposite);
        if (size.IsZero)
        {
            _zero.UnionWith([force.Symbol, (opposite ?? force).Symbol]);
        }
        // A dyad's inner pin is solved last, so no equation needs its components on the second link.
        else if (opposite is not null && !(stage.Group is Dyad { Drive: null } && force.Term.Name.Sup != ""))
        {
            Equate(opposite, force);
        }
    }

    // About the inner pin, whose force is found last; or else about the outer one.
    private Station CentreOf(Body body)
    {
        var pins = _joints.Keys.Where(pair => pair.IsPin && pair.Holds(body)).ToList();
        var pin = pins.Find(IsInner) ?? pins.FirstOrDefault();
        return pin is null ? chain.BaseOf(body) : chain.StationOf(pin.Point);
    }

    // The arm with the sign of the moment, in numbers.
    private double Leverage(AppliedForce force, Station centre)
    {
        var arm = force.At.From(centre, pose);
        return force.IsCouple
            ? 1
            : Plain.Cleaned(arm.Cross(sheet.UnitVector(force.Term.Direction)), pose.Geometry.Size);
    }

    private Expr Moment(AppliedForce force, Station centre)
    {
        if (force.IsCouple)
        {
            return force.Sense * force.Term.Size;
        }
        if (scene.KnownSpan(centre, force.At) is var (length, way) && way.Angle == force.Term.Direction.Angle)
        {
            return force.Term.Size * length * force.Term.Direction.SinFrom(way);
        }
        var sense = Math.Sign(Leverage(force, centre));
        if (!Arms.TryGetValue((force, centre), out var name))
        {
            var formula = scene.PlaceOf(force.At).From(scene.PlaceOf(centre), force.Term.Direction.Turned(-sense));
            Arms[(force, centre)] = name = sheet.Reserve(new("h", force.Index, force.Term.Name.Sup));
            sheet.Assign(name.ToSymbol(), formula, sheet.Kinds.Length);
        }
        return sense * force.Term.Size * name.ToSymbol();
    }

    private Expr Moments(Body[] bodies, Station centre) =>
        Sum.Of([.. On(bodies).Where(force => Leverage(force, centre) != 0).Select(force => Moment(force, centre))]);

    private static string SumOfMoments(Station centre) => $@"\sum {new LabelText("M", centre.Index).ToLatex()}";

    private bool TryMoments(Body body)
    {
        var centre = CentreOf(body);
        var turning = On([body]).FindAll(force => Leverage(force, centre) != 0);
        if (turning.FindAll(IsOpen) is not [var wanted])
        {
            return false;
        }
        var (symbol, kind) = (wanted.Symbol, wanted.KindIn(sheet.Kinds));
        if (turning.Count == 1)
        {
            Settle(
                wanted,
                sheet.Assign(symbol, 0, kind, $"no other moment acts on {Title([body])} about {centre.Index}")
            );
            return true;
        }
        Page.Lead($"The sum of moments on {Title([body])} about {centre.Index} contains only one unknown, {symbol}.");
        var equation = Moments([body], centre);
        Page.Balances([(SumOfMoments(centre), equation, "")]);
        Settle(wanted, sheet.Isolate(symbol, equation, kind, Note(wanted)));
        return true;
    }

    // Where all other unknown forces are parallel, one projection leaves them out. So two unknowns always yield.
    private bool TryForces(Body[] bodies)
    {
        var forces = On(bodies).FindAll(force => !force.IsCouple);
        var isSolved = false;
        foreach (var wanted in forces.FindAll(IsOpen))
        {
            var others = forces.Where(force => IsOpen(force) && force != wanted).Select(force => force.Term.Direction);
            var along = others.FirstOrDefault(wanted.Term.Direction.Turned(1));
            if (
                others.All(other => other.SinFrom(along).IsZero)
                && Math.Abs(sheet[wanted.Term.Direction.SinFrom(along)]) > 1e-9
            )
            {
                if (!isSolved)
                {
                    var equation = new Latex(string.Join(" + ", forces.Select(force => force.Term.Vector)) + " = 0");
                    Page.Lead(
                        $"""
                        The forces on {Title(bodies)} are in equilibrium: {equation}. Project this onto an axis along
                        which only one of them is unknown.
                        """
                    );
                }
                var acting = forces.Where(IsActing).Select(force => force.Term);
                Settle(wanted, sheet.Project(acting, [], wanted.Term, along, sheet.Kinds.Force, Note(wanted)));
                isSolved = true;
            }
        }
        return isSolved;
    }

    private void SolveTogether()
    {
        Body[][] parts = _outer.Count(IsOpen) == 3 ? [Bodies] : [.. Bodies.Select(body => new[] { body })];
        var whose = parts.Length == 1 ? "the whole group" : "all links";
        Page.Lead($"No remaining equation can be solved by itself, so the equations of {whose} are solved together.");
        List<(string Left, Expr Right, string Note)> equations = [];
        foreach (var bodies in parts)
        {
            var (centre, terms) = (
                CentreOf(bodies[0]),
                On(bodies).Where(force => !force.IsCouple).Select(force => force.Term).ToList()
            );
            equations.Add((@"\sum F_x", Term.Along(terms, Direction.Right), Title(bodies)));
            equations.Add((@"\sum F_y", Term.Along(terms, Direction.Up), Title(bodies)));
            equations.Add((SumOfMoments(centre), Moments(bodies, centre), Title(bodies)));
        }
        equations.RemoveAll(equation => !_unknown.Exists(force => equation.Right.Contains(force.Symbol)));
        Page.Balances(equations);

        // The two sides of an inner reaction have one magnitude, and so count as one unknown.
        var sums = equations.ConvertAll(equation =>
            _opposites.Aggregate(equation.Right, (sum, pair) => sum.Substitute(pair.Second.Symbol, pair.First.Symbol))
        );
        var wanted = _unknown.FindAll(force => sums.Exists(sum => sum.Contains(force.Symbol)));
        foreach (var (force, root) in wanted.Zip(sheet.Solve(sums, wanted.ConvertAll(force => force.Symbol))))
        {
            Settle(force, sheet.Root(force.Symbol, root, force.KindIn(sheet.Kinds), Note(force)));
        }
    }

    private void AddUpPins()
    {
        foreach (var (pair, forces) in _joints.Where(joint => joint.Key.IsPin && !_resultants.ContainsKey(joint.Key)))
        {
            if (!forces.Exists(IsOpen))
            {
                var parts = forces.Take(2).Where(IsActing).Select(force => force.Term);
                var whole = sheet.Resultant(new("R", forces[0].Term.Name.Sub), "ψ", parts, sheet.Kinds.Force);
                _resultants[pair] = forces[0] with { Term = whole };
            }
        }
    }
}
