using CrankLib.Dynamics;
using CrankLib.Numerics;
using CrankLib.Symbolic;

namespace CrankLib.Display;

/// <summary>
/// Works a cycle from position 0, the way the crank runs: the reduced moment and its integral, the driving moment, and
/// the excess work.
/// </summary>
internal sealed class EnergyWork(Worksheet sheet, MachineCycle cycle)
{
    private readonly Machine _machine = cycle.Machine;
    private readonly UnitSystem _units = cycle.Machine.Mechanism.Shown;

    /// <summary>The constant driving moment.</summary>
    public Expr Drive { get; private set; } = 0;

    /// <summary>ΔE, the range of the excess work.</summary>
    public Expr Swing { get; private set; } = 0;

    public void Write(Expr? stroke)
    {
        sheet.Page.Heading("The work of the loads, and the driving moment");
        sheet.Page.Lead(
            $"""
            The table repeats the calculation over the cycle.
            The work $U_r = \int_0^\varphi M^* d\varphi$ is the area under the curve of $M^*$, with $\varphi$ in
            radians. The trapezoidal rule on these rows gives an estimate of it; the column is integrated in steps of
            0.5°. Any friction is counted with the loads.
            """
        );
        double Weights(Angle turned) =>
            _machine.Table.Way
            * _machine
                .Mechanism.PoseAt(cycle.CrankAngle(turned))
                .AppliedLoads()
                .Where(load => load.Kind == LoadKind.Weight)
                .Sum(load => load.ReducedMoment);
        double Moment(Angle turned) => _machine.Moment(cycle.CrankAngle(turned));
        Show(
            (@"M^*_\text{loads}", _units.Moment, turned => Moment(turned) - Weights(turned)),
            (@"M^*_\text{weights}", _units.Moment, Weights),
            ("M^*", _units.Moment, Moment),
            ("U_r", _units.Energy, cycle.LoadWork)
        );

        sheet.Page.Lead(
            $"""
            Over a whole cycle the weights do no work, and the loads and any friction do the work $U_c$. In steady
            running the net work of a cycle is zero. This gives the constant driving moment $M_d$.
            """
        );
        var turns = (int)(_machine.Cycle / Angle.Turn);
        Drive = sheet.Find(new("M", "d"), -WorkOfCycle(stroke) / (2 * turns * Algebra.Pi), sheet.Kinds.Moment);

        sheet.Page.Heading("The excess work");
        sheet.Page.Lead(
            $"""
            The drive does the work $U_d = M_d \varphi$. The excess work $\Delta U = U_d + U_r$ is the kinetic energy
            that the machine has gained since position 0.
            """
        );
        Show(
            ("U_d", _units.Energy, cycle.DriveWork),
            ("U_r", _units.Energy, cycle.LoadWork),
            (@"\Delta U", _units.Energy, cycle.ExcessWork),
            ("J^*", _units.Inertia, cycle.Inertia)
        );
        sheet.Page.Lead(
            $"""
            The excess work rises while $M_d + M^*$ is positive, so its extremes lie where that sum changes sign.
            Their difference $\Delta E$ is the maximum fluctuation of energy.
            """
        );
        Expr Extreme(string name, int sign) =>
            At(
                new("ΔU", name),
                _machine.Table.Largest((_, work) => sign * work).At,
                cycle.ExcessWork,
                sheet.Kinds.Work
            );
        Swing = sheet.Find(new("ΔE"), Extreme("max", 1) - Extreme("min", -1), sheet.Kinds.Work);
    }

    /// <summary>A value of a curve at a crank angle that need not be one of the table's.</summary>
    public Expr At(LabelText name, Angle crankAngle, Func<Angle, double> curve, Kind kind)
    {
        var turned = cycle.Turned(crankAngle);
        return sheet.State(name, curve(turned), kind, $"calculated as in the table, at φ = {turned.Rounded(1)}");
    }

    /// <summary>A table of some functions of φ, at the twelve positions and at the end of the cycle.</summary>
    public void Show(params (string Symbol, Measure Unit, Func<Angle, double> Value)[] columns)
    {
        var rows = Positions.Of(_machine.Mechanism, _machine.Cycle);
        rows.Add(rows[0] with { Label = "12", Turned = _machine.Cycle });
        (object, Func<Position, object?>) Column((string Symbol, Measure Unit, Func<Angle, double> Value) column)
        {
            var cells = MechanismTables.Rounded(
                [.. rows.Select(row => column.Unit.Of(column.Value(row.Turned)))],
                Worksheet.Digits
            );
            return (new Latex($@"{column.Symbol},\ {Tex.Unit(column.Unit.Name)}"), row => cells[rows.IndexOf(row)]);
        }
        sheet.Page.Show(
            Table
                .Of(
                    rows,
                    [
                        ("Position", row => row.Label),
                        ("Crank angle", row => row.Angle.Rounded(2)),
                        (new Latex(@"\varphi"), row => row.Turned.Rounded(2)),
                        .. columns.Select(Column),
                    ]
                )
                .Digits(12)
        );
    }

    // One constant force that resists the whole working stroke does the work −FH. Any other load needs the integral.
    private Expr WorkOfCycle(Expr? stroke)
    {
        var (name, work, kinds) = (new LabelText("U", "c"), cycle.LoadWork(_machine.Cycle), sheet.Kinds);
        if (
            stroke is null
            || _machine.Mechanism.Loads.Where(load => load.Spring is null).ToList() is not [{ At: not null } load]
            || Math.Abs(load.Force.Length * sheet[stroke] * kinds.Length.Size + work) >= 1e-6 * Math.Abs(work)
        )
        {
            return sheet.State(name, work, kinds.Work, "the last row of the table");
        }
        var force = sheet.Given(
            new("F", _machine.Mechanism.Structure.Number(load.Link)),
            load.Force.Length,
            kinds.Force
        );
        return sheet.Find(name, -force * stroke, kinds.Work, "a constant force over the working stroke");
    }
}
