using Cfr.Engine.Forms;
using ProtoBuf;

namespace Cfr.Engine.Solving;

/// <summary>The part of a checkpoint's header that is for sampling. The field numbers are part of the format.</summary>
[ProtoContract]
internal sealed class StoredSampling
{
    [ProtoMember(1)]
    public long Seed { get; set; }

    /// <inheritdoc cref="SamplingSetup.FromRules"/>
    [ProtoMember(2)]
    public bool FromRules { get; set; }

    /// <inheritdoc cref="SamplingSetup.PayoffUnit"/>
    [ProtoMember(3)]
    public double PayoffUnit { get; set; }

    /// <summary>The memory that the sets which have been met take once they are loaded.</summary>
    [ProtoMember(4)]
    public long GrownBytes { get; set; }

    /// <inheritdoc cref="SolveProgress.NeededGrowth"/>
    [ProtoMember(5)]
    public long NeededGrowth { get; set; }

    public bool IsPlausible => PayoffUnit > 0 && GrownBytes >= 0 && NeededGrowth >= 0;

    public static StoredSampling Of(SamplingSetup sampling, long grownBytes, SolveProgress progress) => new()
    {
        Seed = sampling.Seed,
        FromRules = sampling.FromRules,
        PayoffUnit = sampling.PayoffUnit,
        GrownBytes = grownBytes,
        NeededGrowth = progress.NeededGrowth,
    };

    /// <summary>The same setup, with what the stored tables depend on.</summary>
    public Setup ApplyTo(Setup setup) => setup with
    {
        Sampling = setup.Sampling! with { Seed = Seed, PayoffUnit = PayoffUnit, StoredBytes = GrownBytes },
    };
}
