/* What a fragment of C or C++ in the manual may use without declaring it. */
extern const void* bytes;
extern size_t size;
extern EarshotError error;
extern EarshotVec3 listener, source;

#ifdef __cplusplus
using namespace earshot;
extern api::Scene scene;
extern api::World world;
extern api::Solver solver;
extern api::Tracker tracker;
extern api::Panner panner;
extern api::Renderer renderer;
#else
extern EarshotScene* scene;
extern EarshotWorld* world;
extern EarshotSolver* solver;
extern EarshotTracker* tracker;
extern EarshotPanner* panner;
extern EarshotRenderer* renderer;
#endif
