namespace Cfr.Host.Jobs;

internal enum QueryKind
{
    /// <summary>A new measurement of the exploitability.</summary>
    Measure,

    /// <summary>One decision of a poker game. The text is its line.</summary>
    Node,

    /// <summary>A page of information sets. The text is the search.</summary>
    Infosets,

    /// <summary>A copy of the strategy. The text is the ticket under which <see cref="Downloads"/> gets it.</summary>
    Strategy,
}

/// <summary>A request that only a job's tables can answer.</summary>
internal sealed record Query(QueryKind Kind, string Text = "", int Skip = 0, int Take = 0);
