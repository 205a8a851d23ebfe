namespace Cfr.Games.Poker;

/// <summary>One flop of a <see cref="Study"/>.</summary>
public sealed record StudyFlop
{
    internal StudyFlop(string name, ulong cards, double weight)
    {
        Name = name;
        Cards = cards;
        Weight = weight;
    }

    /// <summary>Its cards without blanks, in the order in which they were given, such as <c>As9s6h</c>.</summary>
    public string Name { get; }

    /// <summary>How much it counts, relative to the study's other flops. It is above zero.</summary>
    public double Weight { get; }

    internal ulong Cards { get; }
}
