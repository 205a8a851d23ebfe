using Orleans.Placement;

namespace Cfr.Host.Cluster;

/// <summary>The placement strategy that <see cref="JobPlacementDirector"/> carries out.</summary>
[GenerateSerializer, Immutable]
internal sealed class JobPlacement : PlacementStrategy;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class JobPlacementAttribute() : PlacementAttribute(new JobPlacement());
