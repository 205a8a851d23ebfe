using System.Runtime.CompilerServices;
using Cfr.Engine.Simd;

namespace Cfr.Engine.Forms.OwnRules;

/// <summary>The rows of a batch that many minimizers never read.</summary>
[Flags]
internal enum OptionalRows
{
    None = 0,
    Values = 1,
    Reach = 2,
    Strategy = 4,
    Earned = 8,
}

/// <summary>
/// Fills a batch's <see cref="OptionalRows"/> when the minimizer first asks for them. That saves regret matching+
/// about a tenth of its time on the public tree, in <c>bench own</c>.
/// </summary>
internal abstract class BatchLoader
{
    /// <summary>The rows that the minimizer has asked for in this batch.</summary>
    protected OptionalRows Loaded { get; set; }

    [MethodImpl(Jit.Inline)]
    public void Require(OptionalRows kind)
    {
        if ((Loaded & kind) != 0) return;
        Load(kind);
        Loaded |= kind;
    }

    /// <summary>
    /// Stores the strategy that is in proportion to some weights straight in the tables, unless the minimizer has
    /// asked for the strategy's rows, which must then get it.
    /// </summary>
    public abstract bool TryPlayInProportionTo(ReadOnlySpan<double> weights);

    /// <summary>Fills one kind of rows.</summary>
    protected abstract void Load(OptionalRows kind);
}
