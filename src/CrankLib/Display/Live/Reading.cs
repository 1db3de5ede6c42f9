namespace CrankLib.Display;

/// <summary>What a readout of a <see cref="LiveFigure"/> makes of its formula.</summary>
public enum Reading
{
    /// <summary>The value at the cursor.</summary>
    Now,

    /// <summary>The greatest value over the cycle.</summary>
    Greatest,

    /// <summary>The greatest value minus the least, such as a stroke.</summary>
    Range,

    /// <summary>The mean over the cycle.</summary>
    Mean,

    /// <summary>The range divided by its midpoint, such as the fluctuation of a speed.</summary>
    Ripple,

    /// <summary>The angle at which the value is greatest, in degrees.</summary>
    AngleOfGreatest,

    /// <summary>For a position that moves to and fro, the time of the slower stroke over that of the quicker.</summary>
    TimeRatio,
}
