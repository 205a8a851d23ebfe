using System.Text.Json.Serialization;

namespace Cfr.Host.Jobs;

/// <summary>What a job's file holds.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<JobKind>))]
internal enum JobKind
{
    [JsonStringEnumMemberName("game")]
    Game,

    [JsonStringEnumMemberName("solution")]
    Solution,

    [JsonStringEnumMemberName("study")]
    Study,
}
