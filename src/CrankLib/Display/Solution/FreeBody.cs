using CrankLib.Kinematics;
using CrankLib.Kinematics.Solving;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>A moment arm: the distance from a centre to a force's line.</summary>
internal sealed record MomentArm(Push Push, Station Centre, LabelText Name);

/// <summary>
/// One group cut free, and its equations in the order that a student takes them: each moment equation that has one
/// unknown, and each sum of forces that has two. What is left then is solved as a system.
/// </summary>
internal sealed class FreeBody(Worksheet sheet, Chain chain, Scene scene, Pose pose, Stage stage)
{
    private readonly List<Push> _outer = [],
        _inner = [];
    private readonly Dictionary<Pair, List<Push>> _joints = [];
    private readonly Dictionary<Pair, Push> _resultants = [];
    private readonly List<Push> _unknown = [];
    private readonly HashSet<Symbol> _zero = [];
    private readonly Dictionary<(Push, Station), Expr> _levers = [];

    public Body[] Bodies => stage.Bodies;

    public List<MomentArm> Arms { get; } = [];

    /// <summary>What acts on it from outside, and the inner forces whose arms are used.</summary>
    public IEnumerable<Push> Shown => _outer.Union(Arms.Select(arm => arm.Push)).Where(IsActing);

    private PageWriter Page => sheet.Page;

    public void Add(IEnumerable<Push> known) => _outer.AddRange(known);

    public void AddUnknown(Push push)
    {
        _outer.Add(push);
        _unknown.Add(push);
    }

    public void AddJoint(Pair pair, Body on, List<Push> unknowns, Push? friction)
    {
        _unknown.AddRange(unknowns);
        _joints[pair] = friction is null ? unknowns : [.. unknowns, friction];
        if (Bodies.Contains(pair.Other(on)))
        {
            _inner.AddRange([.. _joints[pair], .. _joints[pair].Select(push => push.Against(pair.Other(on)))]);
        }
        else
        {
            _outer.AddRange(_joints[pair]);
        }
    }

    /// <summary>All that a pair applies, with a pin's two components as one force.</summary>
    public IEnumerable<Push> Results(Pair pair) =>
        (pair.IsPin ? _joints[pair].Skip(2).Prepend(_resultants[pair]) : _joints[pair]).Where(IsActing);

    public void Solve()
    {
        var isDrawn = stage.Group is null;
        while (_unknown.Count > 0)
        {
            if (!Bodies.Any(TryMoments) && !TryForces(Bodies) && !Bodies.Any(body => TryForces([body])))
            {
                SolveTogether();
            }
            AddUpPins();
            if (!isDrawn && !_outer.Exists(push => !push.IsCouple && IsOpen(push)))
            {
                isDrawn = true;
                ForceDrawings.Polygon(sheet, _outer.FindAll(push => !push.IsCouple && IsActing(push)), stage);
            }
        }
    }

    private bool IsOpen(Push push) => _unknown.Exists(unknown => unknown.Term.Name == push.Term.Name);

    private bool IsActing(Push push) => !push.Term.Size.IsZero && !_zero.Contains(push.Symbol);

    private List<Push> On(Body[] bodies) =>
        [
            .. (bodies.Length == Bodies.Length ? _outer : _outer.Concat(_inner)).Where(push =>
                bodies.Contains(push.On) && IsActing(push)
            ),
        ];

    private string Title(Body[] bodies) => bodies is [var one] ? $"link {chain.Number(one)}" : "the group";

    private void Settle(Push push, Expr size)
    {
        _unknown.RemoveAll(unknown => unknown.Term.Name == push.Term.Name);
        if (size.IsZero)
        {
            _zero.Add(push.Symbol);
        }
    }

    // About the inner pin, whose force is found last; or else about the outer one.
    private Station CentreOf(Body body)
    {
        var pins = _joints.Keys.Where(pair => pair.IsPin && pair.Holds(body)).ToList();
        var pin = pins.Find(pair => Bodies.Contains(pair.Other(body))) ?? pins.FirstOrDefault();
        return pin is null ? chain.BaseOf(body) : chain.StationOf(pin.Point);
    }

    // The arm with the sign of the moment, in numbers.
    private double Leverage(Push push, Station centre)
    {
        var arm = push.At.In(pose).Position - centre.In(pose).Position;
        return push.IsCouple ? 1 : Plain.Cleaned(arm.Cross(sheet.UnitVector(push.Term.Way)), pose.Geometry.Size);
    }

    private Expr Moment(Push push, Station centre)
    {
        if (push.IsCouple)
        {
            return push.Term.Size;
        }
        if (scene.KnownSpan(centre, push.At) is var (length, way) && way.Angle == push.Term.Way.Angle)
        {
            return push.Term.Size * length * push.Term.Way.SinFrom(way);
        }
        var sense = Math.Sign(Leverage(push, centre));
        if (!_levers.TryGetValue((push, centre), out var lever))
        {
            var formula = scene.PlaceOf(push.At).From(scene.PlaceOf(centre), push.Term.Way.Turned(-sense));
            var name = sheet.Numbered("h");
            _levers[(push, centre)] = lever = sheet.Find(
                name.ToSymbol(),
                formula,
                sheet.Kinds.Length,
                $"moment arm of {push.Term.Name.ToText()}"
            );
            Arms.Add(new(push, centre, name));
        }
        return sense * push.Term.Size * lever;
    }

    private Expr Moments(Body[] bodies, Station centre) =>
        Sum.Of([.. On(bodies).Where(push => Leverage(push, centre) != 0).Select(push => Moment(push, centre))]);

    private static string SumOfMoments(Station centre) =>
        $@"\sum {new LabelText("M", centre.Index).ToSymbol().ToLatex()}";

    private bool TryMoments(Body body)
    {
        var centre = CentreOf(body);
        var turning = On([body]).FindAll(push => Leverage(push, centre) != 0);
        if (turning.FindAll(IsOpen) is not [var wanted])
        {
            return false;
        }
        var (symbol, kind) = (wanted.Symbol, wanted.KindIn(sheet.Kinds));
        if (turning.Count == 1)
        {
            Settle(
                wanted,
                sheet.Find(symbol, 0, kind, $"no other moment acts on {Title([body])} about {centre.Index}")
            );
            return true;
        }
        Page.Lead($"The sum of moments on {Title([body])} about {centre.Index} contains only one unknown, {symbol}.");
        var equation = Moments([body], centre);
        Page.Balances([(SumOfMoments(centre), equation, "")]);
        var factor = Moment(wanted, centre) / symbol;
        var sign = factor.Coefficient.Sign;
        var rest = Sum.Of(equation.Terms.Where(term => !term.Contains(symbol)).Select(term => -sign * term));
        Settle(wanted, sheet.Find(symbol, sheet.Quotient(rest, sign * factor, sheet.Kinds.Moment), kind));
        return true;
    }

    private bool TryForces(Body[] bodies)
    {
        var pushes = On(bodies).FindAll(push => !push.IsCouple);
        if (
            pushes.FindAll(IsOpen) is not [var first, var second]
            || Math.Abs(sheet[first.Term.Way.SinFrom(second.Term.Way)]) < 1e-9
        )
        {
            return false;
        }
        Page.Lead(
            $"The sum of the forces on {Title(bodies)} is zero.",
            $"Project it onto an axis perpendicular to each of the two unknown forces in turn."
        );
        string Signed(Push push) =>
            (_outer.Contains(push) || _joints.Values.Any(joint => joint.Contains(push)) ? " + " : " - ")
            + push.Term.Vector;
        Page.Gap()(PageWriter.Leading(string.Concat(pushes.Select(Signed)).TrimStart(' ', '+') + " = 0"));
        var known = pushes.Where(push => !IsOpen(push)).Select(push => push.Term).ToList();
        Settle(first, sheet.Project(known, first.Term, second.Term, sheet.Kinds.Force).Size);
        Settle(second, sheet.Project(known, second.Term, first.Term, sheet.Kinds.Force).Size);
        return true;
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
                On(bodies).Where(push => !push.IsCouple).Select(push => push.Term).ToList()
            );
            equations.Add((@"\sum F_x", Term.Along(terms, Bearing.Right), Title(bodies)));
            equations.Add((@"\sum F_y", Term.Along(terms, Bearing.Up), Title(bodies)));
            equations.Add((SumOfMoments(centre), Moments(bodies, centre), Title(bodies)));
        }
        var wanted = _unknown.FindAll(push => equations.Exists(equation => equation.Right.Contains(push.Symbol)));
        var symbols = wanted.ConvertAll(push => push.Symbol);
        equations.RemoveAll(equation => !symbols.Exists(equation.Right.Contains));
        Page.Balances(equations);
        foreach (var (push, root) in wanted.Zip(sheet.Solve(equations.ConvertAll(equation => equation.Right), symbols)))
        {
            Settle(push, sheet.State(push.Symbol, root, push.KindIn(sheet.Kinds), "from the system"));
        }
    }

    private void AddUpPins()
    {
        foreach (var (pair, pushes) in _joints.Where(joint => joint.Key.IsPin && !_resultants.ContainsKey(joint.Key)))
        {
            if (!pushes.Exists(IsOpen))
            {
                var parts = pushes.Take(2).Where(IsActing).Select(push => push.Term);
                var whole = sheet.Resultant(new("R", pushes[0].Term.Name.Sub), "ψ", parts, sheet.Kinds.Force);
                _resultants[pair] = pushes[0] with { Term = whole };
            }
        }
    }
}
