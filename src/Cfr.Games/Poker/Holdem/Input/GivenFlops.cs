using Cfr.Engine;
using Cfr.Games.Text;

namespace Cfr.Games.Poker.Holdem;

/// <summary>Flops that are given beside a file, as by an option. Their warnings join those of the file.</summary>
internal sealed class GivenFlops(SourceText source, string text) : SpotValue
{
    public override string Name => "flops";

    public override InputException Refuse(int offset, string problem, string cure) => new(Name, problem, cure);

    public override InputException RefuseName(string problem, string cure) => Refuse(problem, cure);

    public override void Warn(int offset, string message) => source.Warn(0, message);

    public override string AsText(string example) => text;

    public override decimal AsAmount(decimal least, decimal most) => throw NotANumber();

    public override decimal AsShare(decimal most) => throw NotANumber();

    public override IEnumerable<SpotValue> AsList() => [this];

    public override IEnumerable<SpotValue> AsEntries() => [];

    public override string? CureForLargeShare(decimal share) => null;

    private static NotSupportedException NotANumber() => new("Flops are read as text.");
}
