namespace Cfr.Engine;

/// <summary>The kinds of strategy file.</summary>
public enum StrategyFormat
{
    /// <summary>An entry for each information set, and a table's joint play if that was solved for.</summary>
    Json,

    /// <summary>A row for each action.</summary>
    Csv,
}
