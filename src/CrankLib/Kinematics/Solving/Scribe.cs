using CrankLib.Numerics;
using CrankLib.Symbolic;
using static CrankLib.Symbolic.Algebra;

namespace CrankLib.Kinematics.Solving;

/// <summary>One line of a derivation. Its order is 0 for positions, 1 for velocities and 2 for accelerations.</summary>
internal sealed record Step(Expr Left, Expr Right, int Order, string Unit);

/// <summary>
/// Runs the solver's own formulas on symbols named after a mechanism's points and links, and keeps the steps of one
/// group.
/// </summary>
internal sealed class Scribe : IScribe<Expr>
{
    private static readonly string[] PointUnits = ["m", "m/s", "m/s²"],
        LinkUnits = ["", "rad/s", "rad/s²"];

    private readonly Pose _pose;
    private readonly Dictionary<int, string> _numbers;
    private readonly Dictionary<Symbol, object> _meanings = [];
    private readonly Expr[] _sheet;
    private Group? _group;

    /// <param name="pose">Gives the symbols their values.</param>
    /// <param name="wanted">The group to write down, or null for the drive.</param>
    public Scribe(Pose pose, Group? wanted)
    {
        var (geometry, solver) = (pose.Geometry, pose.Mechanism.Solver);
        (_pose, _sheet) = (pose, new Expr[pose.State.Length]);
        _numbers = pose
            .Mechanism.Structure.Links.Index()
            .ToDictionary(link => geometry.BodyNamed(link.Item).Slot, link => Plain.Number(link.Index));
        for (var slot = 0; slot < geometry.Slots; slot++)
        {
            var isFixed =
                slot < FirstLink
                    ? slot >= geometry.MovingSlots && pose.State[slot] == 0
                    : slot - geometry.Ground.Slot is >= 0 and < Geometry.LinkSlots;
            _sheet[slot] =
                isFixed ? (int)pose.State[slot]
                : slot == geometry.Crank.Slot + 3 && pose.CrankAcceleration == 0 ? 0
                : Name(slot);
        }
        Formulas<Expr>.Carry(solver.Branch.Crank, _sheet, _sheet.Length, this);
        foreach (var (index, group) in solver.Groups.Take(Array.IndexOf(solver.Groups, wanted) + 1).Index())
        {
            _group = group;
            Steps.Clear();
            if (group is Dyad dyad)
            {
                _sheet[dyad.SignSlot] = Declare(
                    "σ",
                    "",
                    "sign",
                    (int)solver.Branch.Sign(index, solver.Branch.Reduce(pose.CrankAngle.InRadians)),
                    ""
                );
                Formulas<Expr>.Solve(dyad, _sheet, _sheet.Length, this);
            }
            else if (group is NewtonGroup larger)
            {
                Close(larger);
            }
            else
            {
                Formulas<Expr>.Solve(group, _sheet, _sheet.Length, this);
            }
            // A larger group's conditions have already placed its joints.
            Formulas<Expr>.Carry(
                [.. group.Arms.Where(arm => !Steps.Exists(step => step.Left == Name(arm.To)))],
                _sheet,
                _sheet.Length,
                this
            );
        }
    }

    public List<Step> Steps { get; } = [];

    /// <summary>The constants met so far, with their units.</summary>
    public OrderedDictionary<Symbol, string> Dimensions { get; } = [];

    /// <summary>
    /// The value of every constant, and of every point's and link's motion as the solver has it. Rates are missing at a
    /// limit.
    /// </summary>
    public Dictionary<Symbol, Expr> Known { get; } = [];

    private int FirstLink => _pose.Geometry.Bodies[0].Slot;

    public Expr Number(double value) => value == 0.5 ? Fraction(1, 2) : value;

    public Expr Root(Expr square) => Sqrt(square);

    public Expr Length(Bar bar) => Given("l", bar.Length, bar.From, bar.To);

    public (Expr, Expr) Offset(Arm arm) =>
        (
            Given(arm.Offset is { X: > 0, Y: 0 } ? "l" : "ξ", arm.Offset.X, arm.From, arm.To),
            Given("η", arm.Offset.Y, arm.From, arm.To)
        );

    public Expr Offset(string name, Rail rail) => Given(name, rail.Offset, rail.Origin, rail.Point);

    public (Expr, Expr) Turn(Bar bar) => Given("δ", bar.Turn, bar.Link);

    public (Expr, Expr) Turn(Rail rail, bool back) =>
        back ? Given("β", rail.Turn.Conjugate(), rail.Follower) : Given("δ", rail.Turn, rail.Follower);

    public (Expr, Expr) Direction(Rail rail, bool back) =>
        back ? Given("γ", rail.Direction.Conjugate(), rail.Carrier) : Given("γ", rail.Direction, rail.Follower);

    private Expr Given(string name, double value, int from, int to) =>
        value == 0 ? 0 : Declare(name, Index(PointName(from), PointName(to)), (from, to, value), value, "m");

    private (Expr, Expr) Given(string name, Vec2 direction, int link)
    {
        if (direction.X * direction.Y == 0)
        {
            return (Math.Sign(direction.X), Math.Sign(direction.Y));
        }
        var angle = Declare(name, _numbers[link], direction, direction.Direction, "°");
        return (Cos(angle), Sin(angle));
    }

    public Expr Let(string name, string part, Expr value)
    {
        // Left unnamed, a zero or a one vanishes from the later steps.
        if (!value.HasSymbols)
        {
            return value;
        }
        var unit = name[0] switch
        {
            'v' or 'b' => "m/s",
            'a' or 'c' => "m/s²",
            't' or 'q' => "",
            'ρ' or 'k' => "m²",
            'z' => _group is RrrDyad ? "m²" : "",
            _ => "m",
        };
        var symbol = Unique(
            name[..1],
            name.Length > 2 ? name[2..] + (part == "" ? "" : "," + part) : part,
            "step",
            Symbol.Real
        );
        Steps.Add(new(symbol, value, Math.Max(0, Array.IndexOf(PointUnits, unit)), unit));
        return symbol;
    }

    public Expr Put(int slot, Expr value)
    {
        var order =
            slot < FirstLink
                ? slot % Geometry.PointSlots / 2
                : Math.Max(0, (slot - FirstLink) % Geometry.LinkSlots - 1);
        if (slot >= FirstLink && !value.HasSymbols && _group is not NewtonGroup)
        {
            // A link that slides on the ground does not turn, which needs no equation.
            return value;
        }
        var isFixedRate = slot < FirstLink && slot >= _pose.Geometry.MovingSlots && order > 0;
        Steps.Add(new(isFixedRate ? 0 : Name(slot), value, order, (slot < FirstLink ? PointUnits : LinkUnits)[order]));
        return value.HasSymbols ? Steps[^1].Left : value;
    }

    public string PointName(int point) => _pose.Geometry.NameOf(point);

    public string LinkNumber(int link) => _numbers[link];

    private static string Index(string first, string second) =>
        first + (first.Length + second.Length > 2 ? "," : "") + second;

    private Expr Name(int slot)
    {
        if (slot >= FirstLink)
        {
            var (link, part) = (
                slot - (slot - FirstLink) % Geometry.LinkSlots,
                (slot - FirstLink) % Geometry.LinkSlots
            );
            var name = _pose.Geometry.Bodies[(slot - FirstLink) / Geometry.LinkSlots].Name;
            var epsilon = Moving("ε", _numbers[link], link + 3, null, () => _pose.AngularAcceleration(name));
            var omega = Moving("ω", _numbers[link], link + 2, epsilon, () => _pose.AngularVelocity(name));
            var angle = Moving("φ", _numbers[link], link, omega, () => _pose.LinkAngle(name));
            return part switch
            {
                0 => Cos(angle),
                1 => Sin(angle),
                2 => omega,
                _ => epsilon,
            };
        }
        var (point, axis, first) = (
            PointName(slot),
            slot % 2 == 0 ? "x" : "y",
            slot - slot % Geometry.PointSlots + slot % 2
        );
        double Part(Vec2 vector) => slot % 2 == 0 ? vector.X : vector.Y;
        if (slot >= _pose.Geometry.MovingSlots)
        {
            return Declare(axis, point, slot, Part(_pose.Position(point)), "m");
        }
        var acceleration = Moving("a", Index(point, axis), first + 4, null, () => Part(_pose.Acceleration(point)));
        var velocity = Moving("v", Index(point, axis), first + 2, acceleration, () => Part(_pose.Velocity(point)));
        return slot == first ? Moving(axis, point, first, velocity, () => Part(_pose.Position(point)))
            : slot == first + 2 ? velocity
            : acceleration;
    }

    private Symbol Moving(string name, string index, int slot, Expr? rate, Func<Expr> value)
    {
        var symbol = Unique(name, index, slot, (stem, subscript) => Symbol.OfTime(stem, subscript, rate));
        if (!Known.ContainsKey(symbol) && (!_pose.IsAtLimit || name is "x" or "y" or "φ"))
        {
            Known[symbol] = value();
        }
        return symbol;
    }

    private Symbol Declare(string name, string index, object meaning, Expr value, string unit)
    {
        var symbol = Unique(name, index, meaning, Symbol.Real);
        (Known[symbol], Dimensions[symbol]) = (value, unit);
        return symbol;
    }

    // Users' names can make two quantities look the same; the later one gets a prime.
    private Symbol Unique(string name, string index, object meaning, Func<string, string, Symbol> make) =>
        _meanings.TryAdd(Symbol.Real(name, index), meaning) || _meanings[Symbol.Real(name, index)].Equals(meaning)
            ? make(name, index)
            : Unique(name + "′", index, meaning, make);

    // With no closed form, the steps are the conditions that Newton's method meets, and their derivatives in time.
    private void Close(NewtonGroup group)
    {
        var joints = group.Pairs.SelectMany(pair =>
            new[] { (Body: pair.A, pair.Point), (Body: pair.B, Point: pair.IsPin ? pair.Point : pair.B.Points[0]) }
        );
        Arm[] arms =
        [
            .. joints
                .Where(joint => group.Bodies.Contains(joint.Body) && joint.Point != group.Anchor(joint.Body))
                .Distinct()
                .Select(joint => new Arm(joint.Body, group.Anchor(joint.Body), joint.Point)),
        ];
        foreach (var arm in arms)
        {
            // On a copy: a condition on a point that is placed already must not rename it.
            Formulas<Expr>.Carry([arm], _sheet.ToArray(), _sheet.Length, this);
        }
        foreach (var slide in group.Pairs.Where(pair => !pair.IsPin))
        {
            var rail = Rail.Of(_pose.Geometry, slide, slide.A, slide.Point);
            Expr Direction(Body body) => body == _pose.Geometry.Ground ? 0 : Name(body.Slot).Parts[0];
            Expr Constant(string name, Angle angle) =>
                angle == Angle.Zero ? 0 : Declare(name, _numbers[rail.Follower], angle, angle, "°");
            var along = Direction(slide.B) + Constant("γ", rail.Direction.Direction);
            var turned = Constant("δ", _pose.LinkAngle(slide.A.Name) - _pose.LinkAngle(slide.B.Name));
            var across =
                (_sheet[slide.Point + 1] - _sheet[rail.Origin + 1]) * Cos(along)
                - (_sheet[slide.Point] - _sheet[rail.Origin]) * Sin(along);
            Equation[] conditions =
            [
                new(Given("e", rail.Offset, rail.Origin, slide.Point), across),
                new(Direction(slide.A), Direction(slide.B) + turned),
            ];
            for (
                var order = 0;
                order < 3;
                order++, conditions = Array.ConvertAll(conditions, condition => condition.Dt())
            )
            {
                Steps.AddRange([
                    new(conditions[0].Left, conditions[0].Right, order, PointUnits[order]),
                    new(conditions[1].Left, conditions[1].Right, order, order == 0 ? "°" : LinkUnits[order]),
                ]);
            }
        }
    }
}
