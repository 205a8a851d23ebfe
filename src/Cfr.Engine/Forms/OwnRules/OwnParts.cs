using Cfr.Common;
using Cfr.Engine.Learning;
using Cfr.Engine.Minimizers;

namespace Cfr.Engine.Forms.OwnRules;

/// <summary>The parts of the learning rule that the user has supplied.</summary>
/// <param name="Outline">Their names and sizes.</param>
internal sealed record OwnParts(OwnPartsOutline Outline)
{
    public IRegretMinimizer? Minimizer { get; init; }

    public Potential? Potential { get; init; }

    public Predictor? Predictor { get; init; }

    public Schedule? Schedule { get; init; }

    /// <summary>Whether the parts can be run. A checkpoint that is opened to be read has only their outline.</summary>
    public bool HasCode => Minimizer is not null || Potential is not null || Predictor is not null
        || Schedule is not null;
}

/// <summary>
/// What a checkpoint holds of the <see cref="OwnParts"/>. With the rule, that fixes the layout of the tables. A name is
/// null for a part that was not supplied.
/// </summary>
internal sealed record OwnPartsOutline
{
    public const int LongestName = 100;

    public string? Minimizer { get; init; }

    public string? Potential { get; init; }

    public string? Predictor { get; init; }

    public string? Schedule { get; init; }

    /// <summary>What the minimizer or the predictor says that it keeps.</summary>
    public StateShape DeclaredState { get; init; }

    public bool HasStepSizes { get; init; }

    /// <summary>The parts that were supplied, each with the name of its option in lower case.</summary>
    public IEnumerable<(string Kind, string Name)> Parts
    {
        get
        {
            if (Minimizer is not null) yield return ("minimizer", Minimizer);
            if (Potential is not null) yield return ("potential", Potential);
            if (Predictor is not null) yield return ("predictor", Predictor);
            if (Schedule is not null) yield return ("schedule", Schedule);
        }
    }

    /// <summary>Whether a name can stand in a report or a message as it is.</summary>
    public static bool IsName(string? name) =>
        !string.IsNullOrWhiteSpace(name) && name.Length <= LongestName && Printable.Line(name) == name;

    /// <summary>
    /// What each set keeps beside its strategy, or null if the built-in kernels run, as they do under a schedule that
    /// changes only the numbers of a <see cref="Round"/>.
    /// </summary>
    public StateShape? StateUnder(Rule rule)
    {
        if (Minimizer is not null) return DeclaredState;
        bool hedges = Potential is not null || Predictor is not null || (HasStepSizes && rule.UsesStepSize);
        return hedges ? HedgingMinimizer.StateWith(DeclaredState) : null;
    }

    /// <summary>What a report calls an algorithm that has these parts.</summary>
    public string NameWith(string algorithm) => $"{algorithm} with {InWords()}";

    /// <summary>The parts in words, such as <c>the potential 'Cubic' and the schedule 'slow'</c>.</summary>
    public string InWords() => string.Join(" and ", Parts.Select(part => $"the {part.Kind} '{part.Name}'"));
}
