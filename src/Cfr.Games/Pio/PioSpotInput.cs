using Cfr.Engine;
using Cfr.Games.Cards;
using Cfr.Games.Poker;
using Cfr.Games.Poker.Holdem;
using Cfr.Games.Text;

namespace Cfr.Games.Pio;

/// <summary>
/// Gives a PioSOLVER tree to the builder as a spot without sizes, in which every bet is an added line. What the script
/// sets holds, and the header gives the rest.
/// </summary>
internal sealed class PioSpotInput : ISpotInput
{
    private readonly SourceText source;
    private readonly PioScript script;
    private readonly PioValue[] ranges;

    /// <summary>Null if the script gives the betting.</summary>
    private readonly PioRules? rules;

    public PioSpotInput(SourceText source, PioHeader header, PioScript script)
    {
        this.source = source;
        this.script = script;
        RequireHoldemForChips(header, script.BuildsTree);
        ranges = [ReadRange(header, player: 0), ReadRange(header, player: 1)];
        GivenBoard = Choose(script.Board, header["Board"]);
        Pot = ReadChips(script.Pot, header["Pot"]) ?? throw Missing("pot", "#Pot#55");
        Stack = ReadChips(script.Stack, header["EffectiveStacks"]) ?? throw Missing("stack", "#EffectiveStacks#975");
        (Rake, RakeCap) = ReadRake(header, script);
        rules = script.BuildsTree ? null : new PioRules(header);
        header.RefuseUnknownSettings(script.BuildsTree);
    }

    public string Source => source.Name;

    public string Title => "";

    public IReadOnlyList<string> Warnings => source.Warnings;

    public string HowToShrink => "Use fewer bet and raise sizes, narrower ranges, or a lower AllinThreshold";

    public SpotValue? GivenBoard { get; }

    public SpotValue Board => GivenBoard ?? throw source.Refuse(
        0, "this tree has no board", "Add a line such as #Board#Qs Jh 2h, or make a study of it with --flops");

    public SpotValue Pot { get; }

    public SpotValue Stack { get; }

    public SpotValue? Unit => null;

    public SpotValue? Rake { get; }

    public SpotValue? RakeCap { get; }

    public SpotValue? AllInThreshold => null;

    public SpotValue? ForceAllInThreshold => null;

    public SpotValue? MergeThreshold => null;

    public SpotValue BothRanges => ranges[1];

    public IEnumerable<SpotValue> AddLines => [];

    public IEnumerable<SpotValue> RemoveLines => [];

    public IEnumerable<LockInput> Locks => [];

    public SpotValue Range(int player) => ranges[player];

    public StreetInput? Street(int street) => null;

    public string NameOf(string key) => key;

    public (BettingTree Tree, LineEdits Edits) Edit(SpotBetting betting, Dealing dealing)
    {
        var tree = new PioTree(source, betting);
        if (rules is null) ScriptBetting.Apply(script, tree);
        else new HeaderBetting(rules, tree).Apply();
        return tree.Finish();
    }

    private static void RequireHoldemForChips(PioHeader header, bool hasScript)
    {
        if (header.IfOn("ICM.Enabled") is { } icm)
        {
            throw icm.RefuseName(
                "ICM.Enabled is on, but it is not known whether ICM.Stacks include the pot",
                "Turn it off to solve for chips, or then write the tree as a spot with cfr export and add [icm]");
        }

        // A script spells out the bets of a limit game as of any other.
        string[] types = hasScript ? ["NoLimit", "Limit"] : ["NoLimit"];
        if (header["Type"] is { } type && !types.Contains(type.Text, StringComparer.OrdinalIgnoreCase))
            throw type.Cannot("Give a tree of the type NoLimit");
        if (header["TreeBuilding"] is { Text: not ("V2" or "v2") } version && !hasScript)
            throw version.Cannot("Give a header of the version V2, or a tree with its script");
    }

    /// <summary>
    /// The script's value, or else the header's. It warns if they differ, since editing the header of a saved tree
    /// changes nothing.
    /// </summary>
    private static PioValue? Choose(PioValue? ofScript, PioValue? ofHeader)
    {
        static string Joined(PioValue value) => string.Concat(value.Words().Select(word => word.Text));

        if (ofScript is null || ofHeader is null) return ofScript ?? ofHeader;
        if (!Joined(ofScript).Equals(Joined(ofHeader), StringComparison.OrdinalIgnoreCase))
            ofHeader.Warn($"{ofHeader.Name} differs from {ofScript.Name} in line {ofScript.Line}, which holds");
        return ofScript;
    }

    /// <summary>Chooses an amount, and checks that it is a whole number of chips.</summary>
    private static PioValue? ReadChips(PioValue? ofScript, PioValue? ofHeader)
    {
        PioValue? value = Choose(ofScript, ofHeader);
        value?.AsWhole(least: 1);
        return value;
    }

    private static (PioValue? Fraction, PioValue? Cap) ReadRake(PioHeader header, PioScript script)
    {
        (PioValue? Fraction, PioValue? Cap) rake =
            (header.Under("Rake.Enabled", "Rake.Fraction"), header.Under("Rake.Enabled", "Rake.Cap"));
        if (script.Rake is { } ofScript) rake = ofScript;
        if (rake.Fraction is null || rake.Fraction.AsShare(most: 1) == 0) return (null, null);

        if (rake.Cap is null)
            rake.Fraction.Warn("there is no Rake.Cap, so the rake has no limit");
        else if (rake.Cap.AsAmount(least: 0, decimal.MaxValue) == 0)
            rake.Cap.Warn("the rake's cap is 0, so no rake is taken");
        return rake;
    }

    /// <summary>A script's 1,326 numbers are turned into the names of hands, for a spot that people can read.</summary>
    private PioValue ReadRange(PioHeader header, int player)
    {
        string key = $"Range{player}";
        PioValue? ofHeader = header[key];
        if (script.Ranges[player] is { } ofScript)
            return ofScript.Reworded(RangeWriter.WriteByClass(RangeParser.Parse(ofScript, DeckRules.Full)));
        return ofHeader ?? throw Missing($"range for {SpotGame.PlayerNames[player]}", $"#{key}#AA,KK,AKs:0.5");
    }

    private InputException Missing(string what, string example) =>
        source.Refuse(0, $"this tree has no {what}", $"Add a line such as {example}");
}
