namespace Cfr.Games;

/// <summary>A report over a study's flops, and how many of them it covers.</summary>
public sealed class StudyAggregate
{
    internal StudyAggregate(AggregateReport report, int included, int missing, int blocked)
    {
        Report = report;
        Included = included;
        Missing = missing;
        Blocked = blocked;
    }

    /// <summary>The rows and their total.</summary>
    public AggregateReport Report { get; }

    /// <summary>How many flops are in the report.</summary>
    public int Included { get; }

    /// <summary>How many are left out because they have no solution file yet.</summary>
    public int Missing { get; }

    /// <summary>How many are left out because they hold a card that the line deals.</summary>
    public int Blocked { get; }
}
