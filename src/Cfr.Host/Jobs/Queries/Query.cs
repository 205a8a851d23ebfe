using Cfr.Games;
using Cfr.Host.Output;

namespace Cfr.Host.Jobs;

/// <summary>What a <see cref="Query"/> asks for.</summary>
internal enum QueryKind
{
    /// <summary>A new measurement of the exploitability.</summary>
    Measure,

    /// <summary>One node of a poker game. The text is its line.</summary>
    Node,

    /// <summary>A page of information sets. The text is the search.</summary>
    Infosets,

    /// <summary>A copy of the strategy. The text is the ticket under which <see cref="Downloads"/> gets it.</summary>
    Strategy,

    /// <summary>A report over flops, cards or classes of hands. The text is its line.</summary>
    Report,

    /// <summary>The spot that starts at a line, which is the text.</summary>
    Subgame,

    /// <summary>A solution file. The text names the empty file in the scratch folder that it is written to.</summary>
    Solution,

    /// <summary>A study's report with its flops. It needs no tables, and does not wait for a time slice.</summary>
    Flops,
}

/// <summary>A request that only the node with a job's tables, or with its solution file, can answer.</summary>
internal sealed record Query(QueryKind Kind, string Text = "", int Skip = 0, int Take = 0)
{
    /// <summary>The rows of a report.</summary>
    public AggregateBy By { get; init; }

    /// <summary>The columns of a report that is wanted as CSV, or null for JSON.</summary>
    public ReportColumns? Csv { get; init; }

    /// <summary>The last street of a solution file, or null for the default.</summary>
    public Street? Keep { get; init; }
}
