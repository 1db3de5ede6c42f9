namespace CrankLib.Display;

/// <summary>A picture that needs a script to move, and has a still one for where scripts do not run.</summary>
internal interface IScripted : IHtml
{
    /// <summary>The still picture, as HTML.</summary>
    string Still { get; }

    /// <summary>What the still picture lacks, such as "the sliders".</summary>
    string Missing { get; }
}
