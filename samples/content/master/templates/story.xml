<ComponentTemplate xmlns="http://www.tridion.com/ContentManager/5.0">
  <Title>Story</Title>
  <Metadata>
    <Metadata xmlns="urn:fernhill">
      <view>Shop:Story</view>
    </Metadata>
  </Metadata>
</ComponentTemplate>
