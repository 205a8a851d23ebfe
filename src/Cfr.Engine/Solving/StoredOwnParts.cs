using Cfr.Engine.Forms.OwnRules;
using ProtoBuf;

namespace Cfr.Engine.Solving;

/// <summary>An <see cref="OwnPartsOutline"/> in a checkpoint. The field numbers are part of the format.</summary>
[ProtoContract]
internal sealed class StoredOwnParts
{
    [ProtoMember(1)]
    public string? Minimizer { get; set; }

    [ProtoMember(2)]
    public string? Potential { get; set; }

    [ProtoMember(3)]
    public string? Predictor { get; set; }

    [ProtoMember(4)]
    public string? Schedule { get; set; }

    [ProtoMember(5)]
    public int StatePerAction { get; set; }

    [ProtoMember(6)]
    public int StatePerInfoset { get; set; }

    [ProtoMember(7)]
    public bool HasStepSizes { get; set; }

    public OwnPartsOutline Outline => new()
    {
        Minimizer = Minimizer,
        Potential = Potential,
        Predictor = Predictor,
        Schedule = Schedule,
        DeclaredState = new StateShape(StatePerAction, StatePerInfoset),
        HasStepSizes = HasStepSizes,
    };

    /// <summary>Whether the fields hold values that a solver could have written.</summary>
    public bool IsPlausible => Outline.DeclaredState.IsValid
        && Outline.Parts.Any()
        && Outline.Parts.All(part => OwnPartsOutline.IsName(part.Name));

    public static StoredOwnParts? Of(OwnPartsOutline? outline) => outline is null ? null : new()
    {
        Minimizer = outline.Minimizer,
        Potential = outline.Potential,
        Predictor = outline.Predictor,
        Schedule = outline.Schedule,
        StatePerAction = outline.DeclaredState.PerAction,
        StatePerInfoset = outline.DeclaredState.PerInfoset,
        HasStepSizes = outline.HasStepSizes,
    };

    /// <summary>The parts with which a checkpoint goes on. It refuses options that have other parts than it.</summary>
    /// <param name="stored">The checkpoint's, if it has any.</param>
    /// <param name="options">Those with which it is opened.</param>
    /// <param name="needsCode">Whether it is to be solved further. If not, the options may leave the parts out.</param>
    /// <param name="path">The place for a refusal.</param>
    public static OwnParts? Match(OwnPartsOutline? stored, SolverOptions options, bool needsCode, string path)
    {
        OwnParts? given = options.CheckedOwnParts();
        if (stored == given?.Outline) return given;
        if (stored is null)
        {
            throw new InputException(
                path,
                $"this checkpoint was made without {given!.Outline.InWords()}",
                "Resume it with no parts of your own, or use another checkpoint file");
        }
        if (given is not null)
        {
            throw new InputException(
                path,
                $"this checkpoint was made with {Difference(stored, given.Outline)}",
                "Give the same in the options, or use another checkpoint file");
        }
        if (needsCode)
        {
            throw new InputException(
                path,
                $"this checkpoint was made with {stored.InWords()}, whose code it does not hold",
                "Resume it from C# with the same in SolverOptions. Without that it can only be scored and read");
        }
        options.RequireNoShardsWith(stored);
        return new OwnParts(stored);
    }

    private static string Difference(OwnPartsOutline stored, OwnPartsOutline given)
    {
        if (!stored.Parts.SequenceEqual(given.Parts)) return $"{stored.InWords()}, not with {given.InWords()}";
        if (stored.HasStepSizes != given.HasStepSizes)
            return $"a schedule of that name that had {(stored.HasStepSizes ? "" : "no ")}step sizes";

        StateShape kept = stored.DeclaredState;
        StateShape wanted = given.DeclaredState;
        return $"{stored.InWords()} when StatePerAction was {kept.PerAction} and StatePerInfoset was "
            + $"{kept.PerInfoset}, not {wanted.PerAction} and {wanted.PerInfoset}";
    }
}
