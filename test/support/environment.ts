// Node parses these certificates at every start, which can double it. The tests start hundreds of processes, and
// none of them uses the network.
delete process.env.NODE_EXTRA_CA_CERTS;
