using CrankLib.Numerics;

namespace CrankLib.Kinematics;

/// <summary>An outside force or torque on a link. It acts all the time unless a method here says when.</summary>
public sealed record Load
{
    private Load(string link) => Link = link;

    /// <summary>The loaded link.</summary>
    public string Link { get; }

    /// <summary>The point where a force acts; null for a torque.</summary>
    public string? At { get; private init; }

    /// <summary>The force, N, fixed in direction.</summary>
    public Vec2 Force { get; private init; }

    /// <summary>The torque, N·m, counter-clockwise positive.</summary>
    public double Torque { get; private init; }

    /// <summary>The crank angles between which it acts, or null for all.</summary>
    public (Angle From, Angle To)? Range { get; private init; }

    /// <summary>Whether it acts only on the working stroke.</summary>
    public bool IsWorkingOnly { get; private init; }

    /// <summary>The factor on the load against the crank angle, or null for a constant load.</summary>
    public IReadOnlyList<(Angle Angle, double Factor)>? Table { get; private init; }

    /// <summary>The crank angle after which <see cref="Range"/> and <see cref="Table"/> repeat.</summary>
    public Angle Period { get; private init; } = Angle.Turn;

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
                Range = (from, to),
            }
            : throw new CrankLibException(
                $"The load on '{Link}' acts from {from} to {to}, which is no range. Give two different angles."
            );

    /// <summary>Acts only while it opposes the motion, as a cutting or pressing force does.</summary>
    public Load OnWorkingStroke() => this with { IsWorkingOnly = true };

    /// <summary>
    /// Multiplies the load by a factor: linear between the rows of a table, and zero at angles that the table does not
    /// cover.
    /// </summary>
    public Load Following(IEnumerable<(Angle Angle, double Factor)> table)
    {
        var rows = new ValueList<(Angle Angle, double Factor)>(table);
        for (var i = 0; i < rows.Count; i++)
        {
            if (
                !double.IsFinite(rows[i].Angle.InDegrees + rows[i].Factor)
                || (i > 0 && rows[i].Angle <= rows[i - 1].Angle)
            )
            {
                throw new CrankLibException(
                    $"Row {i + 1} of the load table for '{Link}' must hold finite numbers and a larger angle than the row before. Sort the rows by angle."
                );
            }
        }
        return rows.Count >= 2
            ? this with
            {
                Table = rows,
            }
            : throw new CrankLibException($"The load table for '{Link}' needs at least two rows.");
    }

    /// <summary>Repeats after a whole number of turns instead of one: 720° for a four-stroke engine.</summary>
    public Load Every(Angle period) =>
        period.InDegrees is >= 360 and <= 5760 && period.InDegrees % 360 == 0
            ? this with
            {
                Period = period,
            }
            : throw new CrankLibException(
                $"The load on '{Link}' repeats every {period}. Give 1 to 16 whole turns, such as 360° or 720°."
            );

    /// <summary>What the range and the table make of the load at a crank angle.</summary>
    internal double Factor(Angle angle)
    {
        const double Rounding = 1e-9;
        double Past(Angle start, Angle at) =>
            (at - start).InDegrees
            - Math.Floor(((at - start).InDegrees + Rounding) / Period.InDegrees) * Period.InDegrees;
        if (
            Range is var (from, to)
            && Past(from, angle) > (to > from ? (to - from).InDegrees : Past(from, to)) + Rounding
        )
        {
            return 0;
        }
        if (Table is not { } rows)
        {
            return 1;
        }
        var x = rows[0].Angle.InDegrees + Past(rows[0].Angle, angle);
        int low = 0,
            high = rows.Count - 1;
        if (x > rows[high].Angle.InDegrees + Rounding)
        {
            return 0;
        }
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = rows[middle].Angle.InDegrees <= x ? (middle, high) : (low, middle);
        }
        return double.Lerp(
            rows[low].Factor,
            rows[high].Factor,
            (x - rows[low].Angle.InDegrees) / (rows[high].Angle - rows[low].Angle).InDegrees
        );
    }
}
