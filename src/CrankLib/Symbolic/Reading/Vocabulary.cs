namespace CrankLib.Symbolic;

/// <summary>How much a text may leave unwritten. There is one grammar, and a style only allows more or less of it.</summary>
internal enum WritingStyle
{
    /// <summary>As a program writes: every * and every function's brackets are there.</summary>
    Explicit,

    /// <summary>As a student writes: 2rω sin φ.</summary>
    Handwritten,

    /// <summary>As a paper prints: also derivatives, sums, integrals, and indices with commas.</summary>
    Printed,
}

/// <summary>What the names in a text mean, and what happens when the text can be read in two ways.</summary>
internal abstract class Vocabulary(WritingStyle style)
{
    public WritingStyle Style => style;

    /// <summary>Whether the name has a meaning already. Letters that are run together are cut into such names.</summary>
    public abstract bool Knows(string name);

    public abstract ExprMatrix ValueOf(string name, int primes);

    public virtual Expr ValueOf(string digits) => new Constant(Rational.Parse(digits));

    /// <summary>The argument and the modulus that an elliptic function has when they are left unwritten.</summary>
    public virtual (Expr? Argument, Expr? Modulus) Elliptic => default;

    /// <summary>The expression with the definitions put in, as a derivative needs it.</summary>
    public virtual Expr Unfold(Expr expression) => expression;

    /// <summary>Whether the name is shown with an arrow.</summary>
    public virtual bool IsVector(string name) => false;

    /// <summary>Asks about a text that has two readings. If this returns, the usual reading is taken.</summary>
    public virtual void Doubt(string question) => throw new AmbiguityException(question);
}

/// <summary>A question to the writer of a text that can be read in two ways.</summary>
internal sealed class AmbiguityException(string question) : CrankLibException(question);
