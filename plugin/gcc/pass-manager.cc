#include "plugin/gcc/internal.hh"

#include <context.h>
#include <pass_manager.h>
#include <timevar.h>

#include "plugin/gcc/pass-manager.h"

#include "plugin/gcc/edit.h"

namespace {

template <typename Kind> class hosted_pass final : public Kind {
public:
  hosted_pass(const pass_data &data, const gcc_pass_request &request)
      : Kind(data, g), request(request), label(data.name) {}

  bool gate(function *) override { return request.is_wanted(request.data); }

  unsigned execute(function *) override {
    if (g_timer) g_timer->push_client_item(label);
    bool rewrote_ssa = request.execute(request.data) && !request.is_rtl;
    if (rewrote_ssa) gcc_ssa_update();
    end_pass();
    if (g_timer) g_timer->pop_client_item();
    return rewrote_ssa ? TODO_cleanup_cfg : 0;
  }

private:
  gcc_pass_request request;
  const char *label; /* The timer tells its rows apart by this pointer. */
};

/* A pass has no number where it runs only once: GCC 12's sink1 is GCC 11's sink. */
opt_pass *find_pass(const char *name) {
  opt_pass *pass = g->get_passes()->get_pass_by_name(name);
  size_t last = strlen(name) - 1;
  if (pass || name[last] != '1') return pass;
  char *unnumbered = xstrndup(name, last);
  pass = g->get_passes()->get_pass_by_name(unnumbered);
  free(unnumbered);
  return pass;
}

void place_pass(const plugin_name_args *plugin, opt_pass *pass, opt_pass *anchor, bool after) {
  /* Going in just before a pass of GCC's keeps ours in the order they were added. */
  while (after && anchor->next && strncmp(anchor->next->name, "redelim-", strlen("redelim-")) == 0)
    anchor = anchor->next;
  register_pass_info place = {pass, anchor->name, anchor->static_pass_number,
                              after ? PASS_POS_INSERT_AFTER : PASS_POS_INSERT_BEFORE};
  register_callback(plugin->base_name, PLUGIN_PASS_MANAGER_SETUP, nullptr, &place);
}

struct instances {
  opt_pass *first, *later;
};

/* A pass's number names its dump file. Until every pass is in, it must also tell anchors apart. */
void share_dump_file(void * /*event*/, void *data) {
  auto *pair = static_cast<instances *>(data);
  pair->later->static_pass_number = pair->first->static_pass_number;
}

} // namespace

const char *gcc_host_add_pass(const plugin_name_args *plugin, const gcc_pass_request *request) {
  pass_data data = {request->is_rtl ? RTL_PASS : GIMPLE_PASS,
                    concat("redelim-", request->name, nullptr),
                    OPTGROUP_LOOP,
                    TV_PLUGIN_RUN,
                    request->is_rtl ? 0U : PROP_cfg | PROP_ssa,
                    0,
                    0,
                    0,
                    0};
  opt_pass *first = nullptr;
  for (unsigned i = 0; i < GCC_MAX_ANCHORS && request->anchors[i].pass; i++) {
    opt_pass *anchor = find_pass(request->anchors[i].pass);
    if (!anchor) return request->anchors[i].pass;
    opt_pass *pass = request->is_rtl
                         ? static_cast<opt_pass *>(new hosted_pass<rtl_opt_pass>(data, *request))
                         : new hosted_pass<gimple_opt_pass>(data, *request);
    place_pass(plugin, pass, anchor, request->anchors[i].after);
    if (first)
      register_callback(plugin->base_name, PLUGIN_START_UNIT, share_dump_file,
                        new instances{first, pass});
    else
      first = pass;
  }
  if (first && request->dump) {
    dump_file_info *dump = g->get_dumps()->get_dump_file_info(first->static_pass_number);
    dump->pstate = -1;
    dump->pflags = MSG_ALL_KINDS | MSG_ALL_PRIORITIES;
  }
  return nullptr;
}
