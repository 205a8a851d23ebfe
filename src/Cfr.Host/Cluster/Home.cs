using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace Cfr.Host.Cluster;

/// <summary>
/// Places a grain on the silo that its key names. A placement hint would not do: with one, a grain for a silo that has only
/// just joined can land on another, and keep landing there for most of a minute.
/// </summary>
[GenerateSerializer, Immutable]
internal sealed class Home : PlacementStrategy
{
    public static string Key(SiloAddress silo, string name) => $"{silo.ToParsableString()}/{name}";

    public static string NameIn(string key) => key.Split('/', 2)[1];

    internal sealed class Director : IPlacementDirector
    {
        public Task<SiloAddress> OnAddActivation(PlacementStrategy strategy, PlacementTarget target, IPlacementContext context) =>
            Task.FromResult(SiloAddress.FromParsableString(target.GrainIdentity.Key.ToString().Split('/', 2)[0]));
    }
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class AtHomeAttribute() : PlacementAttribute(new Home());
