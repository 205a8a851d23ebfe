namespace Cfr.Engine.Forms.OwnRules;

/// <summary>How many doubles an information set keeps for each of its actions, and how many more.</summary>
internal readonly record struct StateShape(int PerAction, int PerInfoset)
{
    /// <summary>The most that either count may be.</summary>
    public const int Most = 10_000;

    public bool IsValid => PerAction is >= 0 and <= Most && PerInfoset is >= 0 and <= Most;

    /// <summary>All the numbers of one set, which are as many rows in a block of sets.</summary>
    public int Rows(int actions) => checked((PerAction * actions) + PerInfoset);
}
