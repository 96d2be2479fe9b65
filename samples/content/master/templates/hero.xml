<ComponentTemplate xmlns="http://www.tridion.com/ContentManager/5.0">
  <Title>Hero</Title>
  <Metadata>
    <Metadata xmlns="urn:fernhill">
      <view>Shop:Hero</view>
    </Metadata>
  </Metadata>
</ComponentTemplate>
