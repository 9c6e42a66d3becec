import { Badge } from '@/components/ui/badge';
import { Tab, TabList, TabPanel, Tabs } from '@/components/ui/tabs';
import { ActivityList } from './activity/activity-list';
import { Details } from './details/details';
import { useOpenDocument } from './document-context';
import { Timeline } from './versions/timeline';

const PANEL = 'relative min-h-0 flex-1 overflow-y-auto p-4';

export function SidePanel() {
  const { head, shown, versions } = useOpenDocument();
  return (
    <Tabs
      defaultValue={shown === head ? 'details' : 'versions'}
      className="bg-surface flex min-h-0 flex-col rounded-lg border"
    >
      <TabList aria-label="About this document" className="px-4">
        <Tab value="details">Details</Tab>
        <Tab value="versions">
          Versions <Badge>{versions.length}</Badge>
        </Tab>
        <Tab value="activity">Activity</Tab>
      </TabList>
      <TabPanel value="details" className={PANEL}>
        <Details />
      </TabPanel>
      <TabPanel value="versions" className={PANEL}>
        <Timeline />
      </TabPanel>
      <TabPanel value="activity" className={PANEL}>
        <ActivityList />
      </TabPanel>
    </Tabs>
  );
}
