using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>A force or torque on a link, or a spring. It acts all the time unless a method here says when.</summary>
public sealed record Load
{
    private Load(string link) => Link = link;

    /// <summary>The loaded link; empty for a spring, which acts on two.</summary>
    public string Link { get; }

    /// <summary>The point where a force acts; null for a torque.</summary>
    public string? At { get; private init; }

    /// <summary>The force, N, fixed in direction.</summary>
    public Vec2 Force { get; private init; }

    /// <summary>The torque, N·m, counter-clockwise positive.</summary>
    public double Torque { get; private init; }

    /// <summary>The spring, if it is one.</summary>
    public Spring? Spring { get; private init; }

    /// <summary>Whether <see cref="Range"/> runs the way the crank turns, and not counter-clockwise.</summary>
    public bool FollowsTurning { get; private init; }

    /// <summary>The crank angles between which it acts, or null for all.</summary>
    public (Angle From, Angle To)? Range =>
        Span is var (from, to) && !HasTravels ? (from.Degrees(), to.Degrees()) : null;

    /// <summary>Whether it acts only on the working stroke.</summary>
    public bool IsWorkingOnly { get; private init; }

    /// <summary>The factor on the load against the crank angle, or null for a constant load.</summary>
    public IReadOnlyList<(Angle Angle, double Factor)>? Table =>
        Rows is null || HasTravels
            ? null
            : new ValueList<(Angle, double)>(Rows.Select(row => (row.At.Degrees(), row.Factor)));

    /// <summary>The crank angle after which <see cref="Range"/> and <see cref="Table"/> repeat.</summary>
    public Angle Period { get; private init; } = Angle.Turn;

    /// <summary>The force's size and direction, if it was given so.</summary>
    internal (double Size, Angle Angle)? Polar { get; private init; }

    /// <summary>The pressure and the bore that its size comes from, if it was given so.</summary>
    internal (double Pressure, double Bore)? Piston { get; private init; }

    /// <summary>Its range, in degrees of a crank or in metres of travel.</summary>
    internal (double From, double To)? Span { get; private init; }

    /// <summary>Its table, in the same units.</summary>
    internal IReadOnlyList<(double At, double Factor)>? Rows { get; private init; }

    internal bool HasTravels { get; private init; }

    private bool HasAngles { get; init; }

    private double Rounding => HasTravels ? 1e-13 : 1e-9;

    /// <summary>How a sentence names it.</summary>
    internal string Title => Spring is null ? $"load on '{Link}'" : $"spring from '{Spring.From}' to '{Spring.To}'";

    /// <summary>A force by its size in newtons and its direction from the x axis.</summary>
    public static Load OfForce(string link, string at, double size, Angle angle) =>
        OfForce(link, at, Vec2.Polar(size, angle)) with
        {
            Polar = (size, angle),
        };

    /// <summary>The force p·πd²/4 of a pressure (Pa) on a piston of this bore (m), in a direction from the x axis.</summary>
    public static Load OfPressure(string link, string at, double pressure, double bore, Angle angle) =>
        bore > 0
            ? OfForce(link, at, pressure * Math.PI * bore * bore / 4, angle) with
            {
                Piston = (pressure, bore),
            }
            : throw new CrankLibException($"The pressure on '{link}' needs a bore above zero.");

    /// <summary>A linear spring between two points, in tension and in compression.</summary>
    /// <param name="from">One end.</param>
    /// <param name="to">The other end.</param>
    /// <param name="stiffness">N/m.</param>
    /// <param name="free">Its length with no force, m.</param>
    public static Load OfSpring(string from, string to, double stiffness, double free) =>
        stiffness is > 0 and <= 1e24 && free is >= 0 and <= 1e12
            ? new("") { Spring = new(from, to, stiffness, free) }
            : throw new CrankLibException(
                $"The spring from '{from}' to '{to}' needs a finite stiffness above zero, "
                    + "and a finite free length that is not negative."
            );

    /// <summary>A force of fixed direction, in newtons, at a point of a link.</summary>
    public static Load OfForce(string link, string at, Vec2 force) =>
        force.IsFinite
            ? new(link) { At = at, Force = force }
            : throw new CrankLibException($"The force on '{link}' is not a finite number. Give it in newtons.");

    /// <summary>A torque on a link, in N·m, counter-clockwise positive.</summary>
    public static Load OfTorque(string link, double torque) =>
        double.IsFinite(torque)
            ? new(link) { Torque = torque }
            : throw new CrankLibException($"The torque on '{link}' is not a finite number. Give it in N·m.");

    /// <summary>
    /// Acts only from one crank angle counter-clockwise to another, both included; 300° to 60° passes through 0°.
    /// </summary>
    public Load During(Angle from, Angle to) =>
        double.IsFinite((to - from).InDegrees) && from != to
            ? this with
            {
                Span = (from.InDegrees, to.InDegrees),
                HasAngles = true,
                FollowsTurning = false,
            }
            : throw new CrankLibException(
                $"The {Title} acts from {from} to {to}, which is no range. Give two different angles."
            );

    /// <summary>Acts only between two crank angles, both included, in the order that the crank meets them.</summary>
    public Load Between(Angle from, Angle to) => During(from, to) with { FollowsTurning = true };

    /// <summary>Acts only between two travels of a sliding drive, m, both included.</summary>
    public Load BetweenTravels(double from, double to) =>
        double.IsFinite(to - from) && from != to
            ? this with
            {
                Span = (from, to),
                HasTravels = true,
                FollowsTurning = true,
            }
            : throw new CrankLibException($"The {Title} needs two different, finite travels to act between.");

    /// <summary>Acts only while it opposes the motion, as a cutting or pressing force does.</summary>
    public Load OnWorkingStroke() =>
        Spring is null
            ? this with
            {
                IsWorkingOnly = true,
            }
            : throw new CrankLibException($"The {Title} acts on both strokes. To release it, give two crank angles.");

    /// <summary>
    /// Multiplies the load by a factor: linear between the rows of a table, and zero at angles that the table does not
    /// cover.
    /// </summary>
    public Load Following(IEnumerable<(Angle Angle, double Factor)> table) =>
        this with
        {
            Rows = Checked(table.Select(row => (row.Angle.InDegrees, row.Factor)), "angle"),
            HasAngles = true,
        };

    /// <summary>The same with a table against the travel of a sliding drive, m.</summary>
    public Load FollowingTravel(IEnumerable<(double Travel, double Factor)> table) =>
        this with
        {
            Rows = Checked(table, "travel"),
            HasTravels = true,
        };

    /// <summary>Repeats after a whole number of turns instead of one: 720° for a four-stroke engine.</summary>
    public Load Every(Angle period) =>
        period.InDegrees is >= 360 and <= 5760 && period.InDegrees % 360 == 0
            ? this with
            {
                Period = period,
            }
            : throw new CrankLibException(
                $"The {Title} repeats every {period}. Give 1 to 16 whole turns, such as 360° or 720°."
            );

    /// <summary>What the range and the table make of the load at a crank angle in degrees, or at a travel.</summary>
    internal double Factor(double at, Drive drive) =>
        !IsInRange(at, drive) ? 0
        : Rows is { } rows ? Interpolated(rows, at)
        : 1;

    /// <summary>The crank angles, in one period, at which it switches or bends.</summary>
    internal IEnumerable<Angle> Breaks() =>
        (Table?.Select(row => row.Angle) ?? []).Concat(Range is var (from, to) ? [from, to] : []);

    /// <summary>What is wrong with its range, table or period for this kind of drive; null if nothing is.</summary>
    internal string? Problem(bool driveSlides)
    {
        if (driveSlides ? HasAngles || Period != Angle.Turn : HasTravels)
        {
            return driveSlides
                ? $"The {Title} has crank angles or a period, but the drive slides. "
                    + "Give 'from' and 'to', or a 'table', in travel (BetweenTravels or FollowingTravel in C#)."
                : $"The {Title} is given in travel, but the drive is a crank. Use Between or Following.";
        }
        var advice = $"more than its period of {Period}. Give it a longer period, such as 720°.";
        if (Table is [var first, .., var last] && last.Angle - first.Angle > Period + 1e-9.Degrees())
        {
            return $"The table for the {Title} spans {last.Angle - first.Angle}, {advice}";
        }
        return Range is var (from, to) && Math.Abs((to - from).InDegrees) > Period.InDegrees
            ? $"The {Title} acts from {from} to {to}, {advice}"
            : null;
    }

    private ValueList<(double At, double Factor)> Checked(IEnumerable<(double, double)> table, string input)
    {
        var rows = new ValueList<(double At, double Factor)>(table);
        for (var i = 0; i < rows.Count; i++)
        {
            if (!double.IsFinite(rows[i].At + rows[i].Factor) || (i > 0 && rows[i].At <= rows[i - 1].At))
            {
                throw new CrankLibException(
                    $"Row {i + 1} of the table for the {Title} must hold finite numbers "
                        + $"and a larger {input} than the row before. Sort the rows by {input}."
                );
            }
        }
        return rows.Count >= 2
            ? rows
            : throw new CrankLibException($"The table for the {Title} needs at least two rows.");
    }

    private bool IsInRange(double at, Drive drive)
    {
        if (Span is not var (from, to))
        {
            return true;
        }
        if (HasTravels ? from > to : FollowsTurning && drive.Rpm < 0)
        {
            (from, to) = (to, from);
        }
        var span = to > from ? to - from : Past(from, to);
        var isWholePeriod = FollowsTurning && span < Rounding;
        return isWholePeriod || Past(from, at) <= span + Rounding;
    }

    /// <summary>How far one input lies ahead of another, within a period. A travel never comes round again.</summary>
    private double Past(double start, double at)
    {
        var past = at - start;
        return HasTravels
            ? past < -Rounding
                ? double.PositiveInfinity
                : past
            : past - Math.Floor((past + Rounding) / Period.InDegrees) * Period.InDegrees;
    }

    private double Interpolated(IReadOnlyList<(double At, double Factor)> rows, double at)
    {
        at = rows[0].At + Past(rows[0].At, at);
        var (low, high) = (0, rows.Count - 1);
        if (at > rows[high].At + Rounding)
        {
            return 0;
        }
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = rows[middle].At <= at ? (middle, high) : (low, middle);
        }
        return double.Lerp(rows[low].Factor, rows[high].Factor, (at - rows[low].At) / (rows[high].At - rows[low].At));
    }
}

/// <summary>A linear spring.</summary>
/// <param name="From">The point at one end.</param>
/// <param name="To">The point at the other.</param>
/// <param name="Stiffness">N/m.</param>
/// <param name="Free">Its length with no force, m.</param>
public sealed record Spring(string From, string To, double Stiffness, double Free)
{
    /// <summary>The force on the first end, when the second lies this far from it.</summary>
    internal Vec2 Pull(Vec2 span) => span == Vec2.Zero ? Vec2.Zero : Stiffness * (span.Length - Free) * span.Unit();
}
