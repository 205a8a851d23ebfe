using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace Cfr.Host.Cluster;

/// <summary>
/// Places a grain on the silo that its key names. A placement hint would not do: Orleans passes over one for a silo that has
/// only just joined, and its cache can then keep the grain on the wrong silo for minutes.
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
