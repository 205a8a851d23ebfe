using Cfr.Engine;

namespace Cfr.Games.Poker.Holdem;

/// <summary>One unchecked value of a spot, from a file or from code, with the place that messages cite.</summary>
internal abstract class SpotValue
{
    /// <summary>Its key or its property.</summary>
    public abstract string Name { get; }

    /// <summary>A refusal of the piece at an offset in the value's text.</summary>
    public abstract InputException Refuse(int offset, string problem, string cure);

    public InputException Refuse(string problem, string cure) => Refuse(0, problem, cure);

    /// <summary>A refusal of the value's name.</summary>
    public abstract InputException RefuseName(string problem, string cure);

    /// <summary>A warning about the piece at an offset in the value's text.</summary>
    public abstract void Warn(int offset, string message);

    public void Warn(string message) => Warn(0, message);

    /// <param name="example">A sound text, for the cure if the value is no text.</param>
    public abstract string AsText(string example);

    /// <summary>An amount of money within bounds. It keeps the decimals that it was written with.</summary>
    public abstract decimal AsAmount(decimal least, decimal most);

    /// <summary>A fraction from 0 to a bound.</summary>
    public abstract decimal AsShare(decimal most);

    /// <summary>The value of a switch.</summary>
    public virtual bool AsFlag() =>
        throw Refuse($"{Name} must be true or false", "Write one of the two, without quotes");

    /// <summary>The items of a list, or else the value alone.</summary>
    public virtual IEnumerable<SpotValue> AsList() => [this];

    /// <summary>The items of a list that is meant to hold amounts.</summary>
    public virtual IEnumerable<SpotValue> AsAmounts() => AsList();

    /// <summary>The entries of a table or a dictionary, each with its key as its name.</summary>
    public virtual IEnumerable<SpotValue> AsEntries() => [];

    /// <summary>What to write if a large share was meant as a percentage, or null if it is marked as one.</summary>
    public virtual string? CureForLargeShare(decimal share) => null;
}
