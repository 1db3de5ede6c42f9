using System.Globalization;
using CrankLib.Numerics;

namespace CrankLib.Engines;

/// <summary>
/// Equal cylinders on one rigid shaft, firing at equal intervals. Crank angles count from the firing of the first in
/// the order.
/// </summary>
public sealed class Cylinders
{
    private const int Most = 64;

    private readonly int[] _order;

    internal Cylinders(Engine engine, int[] order)
    {
        (Engine, _order) = (engine, [.. order]);
        if (order.Length is 0 or > Most || !order.Order().SequenceEqual(Enumerable.Range(1, order.Length)))
        {
            throw new CrankLibException(
                $"'{Order}' is not a firing order. Name each cylinder once, from 1 up to at most 64, as in 1-3-4-2."
            );
        }
    }

    /// <summary>One of the cylinders.</summary>
    public Engine Engine { get; }

    /// <summary>The cylinders' numbers, in the order in which they fire.</summary>
    public IReadOnlyList<int> FiringOrder => _order.AsReadOnly();

    /// <summary>The mean of the total torque, N·m.</summary>
    public double MeanTorque => _order.Length * Engine.MeanTorque;

    private string Order =>
        string.Join('-', _order.Take(Most).Select(number => number.ToString(CultureInfo.InvariantCulture)));

    /// <summary>The crank angle at which a cylinder reaches its firing top dead centre.</summary>
    public Angle FiresAt(int cylinder) =>
        Array.IndexOf(_order, cylinder) is >= 0 and var place
            ? Engine.Cycle * place / _order.Length
            : throw new CrankLibException(
                $"There is no cylinder {Plain.Number(cylinder)} in the firing order {Order}."
            );

    /// <summary>The torque of one cylinder, N·m.</summary>
    public double TorqueOf(int cylinder, Angle crankAngle) => Engine.At(crankAngle - FiresAt(cylinder)).Torque;

    /// <summary>The torque of all the cylinders, N·m.</summary>
    public double Torque(Angle crankAngle) => _order.Sum(cylinder => TorqueOf(cylinder, crankAngle));

    /// <summary>The firing order and the mean torque.</summary>
    public override string ToString() => $"Firing order {Order}: mean torque {Plain.Number(MeanTorque, 4)} N·m";
}
