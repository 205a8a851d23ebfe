using System.Numerics;
using Cfr.Common;
using Cfr.Engine;
using Cfr.Engine.Forms;
using Cfr.Engine.PublicTree.Model;
using Cfr.Engine.Trees;

namespace Cfr.Games.Poker.Holdem;

/// <summary>
/// A study as a game. Flops are solved one at a time, so its size and its memory are those of the largest. It has no
/// tree of its own, and refuses whatever needs one.
/// </summary>
internal sealed class StudyGame : Game, IPublicTreeSource
{
    private readonly Lazy<GameFacts> facts;

    public StudyGame(Study study, SpotGame withoutBoard, SpotGame largestFlop, UInt128 treeFingerprint)
        : base(withoutBoard.Source, withoutBoard.Origin.Title, SpotGame.PlayerNames, withoutBoard.Origin.Warnings)
    {
        Study = study;
        WithoutBoard = withoutBoard;
        LargestFlop = largestFlop;
        facts = new Lazy<GameFacts>(() => largestFlop.Facts with { Fingerprint = FingerprintOf(treeFingerprint) });
    }

    public Study Study { get; }

    /// <summary>The betting and the whole ranges. Its lines may deal any card.</summary>
    public SpotGame WithoutBoard { get; }

    public SpotGame LargestFlop { get; }

    public override string Unit => LargestFlop.Unit;

    public override double? Pot => LargestFlop.Pot;

    public override double? PotValue => LargestFlop.PotValue;

    internal override string HowToShrink => LargestFlop.HowToShrink;

    internal override GameFacts Facts => facts.Value;

    internal override GameForm DefaultForm => LargestFlop.DefaultForm;

    public BigInteger PublicTreeBytes(Setup setup) => LargestFlop.PublicTreeBytes(setup);

    public IPublicGame BuildPublicGame(Setup setup) => throw NotOneGame();

    internal override void RequireSamplable() =>
        throw new InputException("algorithm", "the flops of a study cannot be sampled", "Use one that does not sample");

    internal override void Walk(ITreeVisitor visitor) => throw NotOneGame();

    internal override long IndexLimit(int player) => throw NotOneGame();

    internal override Infoset? Describe(int player, long index) => throw NotOneGame();

    internal override Func<int, string, IEnumerable<Infoset>> IndexNames() => throw NotOneGame();

    /// <summary>The order of the flops is layout, so they are hashed in the order of their cards.</summary>
    private UInt128 FingerprintOf(UInt128 treeFingerprint)
    {
        var fingerprint = new Fingerprint("study");
        fingerprint.Add((long)(treeFingerprint >> 64));
        fingerprint.Add((long)treeFingerprint);
        foreach (StudyFlop flop in Study.Flops.OrderBy(flop => flop.Cards))
        {
            fingerprint.Add((long)flop.Cards);
            fingerprint.Add(flop.Weight);
        }
        return fingerprint.Finish();
    }

    private InputException NotOneGame() => new(
        Source,
        $"this is a study of {Printable.Count(Study.Flops.Count, "flop")}, and not one game",
        "Solve it with cfr solve STUDY --solution DIR, or name one flop's solution file");
}
